//! How a record is declared, written and read.

/// Declares structs of numbers, each with `SIZE`, `encode`, and a function that reads each field.
macro_rules! records {
    ($($(#[$about:meta])* $name:ident { $($(#[$meaning:meta])* $field:ident: $number:ty,)* })*) => {$(
        $(#[$about])*
        #[derive(Clone, Copy, Default)]
        #[repr(C, packed)]
        pub struct $name { $($(#[$meaning])* pub $field: $number,)* }

        impl $name {
            /// The bytes of one record.
            pub const SIZE: usize = size_of::<Self>();

            /// This as it is stored.
            #[inline]
            pub fn encode(self) -> [u8; Self::SIZE] {
                let mut record = [0; Self::SIZE];
                $(
                    let field = &mut record[core::mem::offset_of!(Self, $field)..][..size_of::<$number>()];
                    field.copy_from_slice(&{ self.$field }.to_le_bytes());
                )*
                record
            }

            $(
                $(#[$meaning])*
                #[cfg_attr(not(debug_assertions), inline(always))]
                pub fn $field(record: &[u8; Self::SIZE]) -> $number {
                    // Put together from its bytes, it may be left as one load for each.
                    match record.split_at(core::mem::offset_of!(Self, $field)).1.first_chunk() {
                        Some(bytes) => <$number>::from_le_bytes(*bytes),
                        None => unreachable!(),
                    }
                }
            )*
        }
    )*};
}

pub(super) use records;

/// A byte string as records of `N` bytes.
pub const fn chunks<const N: usize>(bytes: &'static [u8]) -> &'static [[u8; N]] {
    bytes.as_chunks().0
}

/// A number for a field of 16 bits.
pub fn narrow(number: usize) -> u16 {
    u16::try_from(number).expect("the limits keep this within 16 bits")
}

/// A number for a field of 32 bits.
pub fn wide(number: usize) -> u32 {
    u32::try_from(number).expect("the limits keep this within 32 bits")
}
