//! By how much the first reading of a pair outscores the second at the present place.
//!
//! Any number of phrases can end at one place, so the difference is cut down to a finite form.
//! Invariant: what a [`Lead`] says is true of the real difference. Before the `else` of
//! `if if if if x else`, a reading that ends four `#[avoid]` phrases is "at least 3 behind".

/// The greatest difference that is kept as it is.
const FARTHEST: i8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    Exactly(i8),
    /// This, which is not zero, or further from zero.
    Beyond(i8),
    Unknown,
}

impl Lead {
    pub const EVEN: Self = Self::Exactly(0);

    pub fn plus(self, score: i8) -> Self {
        match self {
            Self::Exactly(lead) if (lead + score).abs() <= FARTHEST => Self::Exactly(lead + score),
            Self::Beyond(lead) if lead * (lead + score) <= 0 => Self::Unknown,
            Self::Exactly(lead) | Self::Beyond(lead) => {
                Self::Beyond((lead + score).clamp(-FARTHEST, FARTHEST))
            }
            Self::Unknown => Self::Unknown,
        }
    }

    /// Whether one reading is surely ahead.
    pub fn is_decided(self) -> bool {
        matches!(self, Self::Exactly(lead) | Self::Beyond(lead) if lead != 0)
    }

    /// The lead of the second reading.
    pub fn reversed(self) -> Self {
        match self {
            Self::Exactly(lead) => Self::Exactly(-lead),
            Self::Beyond(lead) => Self::Beyond(-lead),
            Self::Unknown => Self::Unknown,
        }
    }

    /// Whether the sum of `leads` may be zero.
    pub fn may_cancel(leads: &[Self]) -> bool {
        const FAR: i32 = 1_000;
        let mut least = 0;
        let mut most = 0;
        for lead in leads {
            let (low, high) = match *lead {
                Self::Exactly(lead) => (lead.into(), lead.into()),
                Self::Beyond(lead @ 0..) => (lead.into(), FAR),
                Self::Beyond(lead) => (-FAR, lead.into()),
                Self::Unknown => (-FAR, FAR),
            };
            least += low;
            most += high;
        }
        least <= 0 && 0 <= most
    }

    /// A number that differs for each lead.
    pub fn key(self) -> u8 {
        match self {
            Self::Exactly(lead) => (lead + FARTHEST) as u8,
            Self::Beyond(lead) => (lead + FARTHEST) as u8 | 0x40,
            Self::Unknown => 0x80,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lead_is_decided_only_if_the_scores_do_not_cancel() {
        for mut scores in 0..5u32.pow(8) {
            let (mut lead, mut sum) = (Lead::EVEN, 0);
            for _ in 0..8 {
                let score = (scores % 5) as i8 - 2;
                (lead, sum, scores) = (lead.plus(score), sum + score, scores / 5);
                assert!(sum != 0 || !lead.is_decided());
            }
        }
        assert!((0..1000).fold(Lead::EVEN, |lead, _| lead.plus(-1)).plus(1).is_decided());
    }
}
