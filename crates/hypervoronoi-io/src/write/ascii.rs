//! Numbers appended to bytes. A diagram has tens of millions, and copying a text of unknown length
//! takes as long as finding its digits.

/// Appends a whole number.
#[inline(always)]
pub(super) fn push_index(text: &mut Vec<u8>, value: u32) {
    if value >= 100_000_000 {
        return text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    }
    // The fields of one word are divided together: two by 100, and then four by 10.
    let fours = u64::from(value / 10_000) | u64::from(value % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = (fours - 100 * hundreds) << 16 | hundreds;
    let tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
    let digits = (twos - 10 * tens) << 8 | tens;
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    text.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    text.truncate(text.len() - zeros);
}

/// Appends what [`push_float`](super::push_float) would.
#[inline]
pub(super) fn push_real(text: &mut Vec<u8>, value: f64) {
    text.extend_from_slice(zmij::Buffer::new().format(value).as_bytes());
}

#[test]
fn indices_have_their_digits() {
    for value in (0..=10_000).flat_map(|k| [k, k * 10_000, k * 10_001, u32::MAX - k]) {
        let mut text = b"[".to_vec();
        push_index(&mut text, value);
        assert_eq!(text, format!("[{value}").as_bytes());
    }
}
