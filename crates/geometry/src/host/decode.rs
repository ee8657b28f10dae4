use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes that are not text in any encoding that is read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} is not {encoding} text; save the file as UTF-8")]
pub struct DecodeError {
    line: usize,
    encoding: &'static str,
}

/// The text of a file, with `\n` for every kind of line end.
///
/// It may be UTF-8 or UTF-16, with or without a byte-order mark, Shift_JIS, EUC-JP or Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    match text.find(|character| {
        character == '\0' || (malformed && character == char::REPLACEMENT_CHARACTER)
    }) {
        Some(fault) => Err(DecodeError {
            line: text[..fault].matches('\n').count() + 1,
            encoding: encoding.name(),
        }),
        None => Ok(text),
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Source text is mostly ASCII, which in UTF-16 has a zero in every other byte.
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 8 > bytes.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // A few Japanese words are too little to tell Japanese from Chinese without the hint.
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    let guessed = detector.guess(Some(b"jp"), false);
    let fits = guessed.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    let western = detector.guess(None, false) == WINDOWS_1252;
    if [SHIFT_JIS, EUC_JP].contains(&guessed) && fits && !western { guessed } else { WINDOWS_1252 }
}
