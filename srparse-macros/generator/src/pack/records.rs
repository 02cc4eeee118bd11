//! Numbers as the byte strings that the runtime reads in place.

/// Little-endian numbers in a row.
#[derive(Default)]
pub(super) struct Records(pub Vec<u8>);

impl Records {
    pub fn u16(&mut self, value: usize) -> &mut Self {
        let value = u16::try_from(value).expect("the limits keep this within 16 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }

    pub fn u32(&mut self, value: usize) -> &mut Self {
        let value = u32::try_from(value).expect("the limits keep this within 32 bits");
        self.0.extend_from_slice(&value.to_le_bytes());
        self
    }
}
