//! Bytes to text, as people's editors and spreadsheets really save it.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Parsed, Problem};

/// How much of a file is searched for the zero bytes of UTF-16.
const UTF16_SAMPLE_BYTES: usize = 400;

/// An XML declaration comes first in its file, and is short.
const XML_DECLARATION_BYTES: usize = 100;

/// Ctrl+Z marks the end of a file in old DOS editors.
const DOS_END_OF_FILE: char = '\u{1A}';

const BYTE_ORDER_MARK: char = '\u{FEFF}';

pub struct Decoded {
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    /// Set when the encoding was a guess.
    pub warning: Option<Problem>,
}

pub fn decode(bytes: &[u8]) -> Parsed<Decoded> {
    let mut warning = None;
    let text = match unicode_text(bytes)? {
        Some(text) => text,
        None if is_utf8_with_stray_bytes(bytes) => {
            warning = Some(Problem::anywhere(
                "The file holds bytes that are not UTF-8, and each was read as \u{FFFD}",
                "Type those characters again.",
            ));
            String::from_utf8_lossy(bytes).into_owned()
        }
        None => {
            let declared = declared_encoding(bytes);
            if declared.is_none() {
                warning = Some(Problem::anywhere(
                    "The file is not UTF-8, so it was read as Windows-1252",
                    "If a symbol looks wrong, save the file as UTF-8.",
                ));
            }
            let encoding = declared.unwrap_or(WINDOWS_1252);
            let (text, _) = encoding.decode_without_bom_handling(bytes);
            text.into_owned()
        }
    };
    if text.contains('\0') {
        return Err(Problem::anywhere(
            "This is not a text file",
            "Save it as plain text (UTF-8), or as a .jff file from JFLAP.",
        ));
    }

    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    let text = unix_lines(text.trim_end_matches(DOS_END_OF_FILE));
    Ok(Decoded { text, warning })
}

/// `None` if the bytes are neither marked as Unicode nor sound in one of its forms.
fn unicode_text(bytes: &[u8]) -> Parsed<Option<String>> {
    // UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
    if let Some(text) = utf32(bytes) {
        return Ok(Some(text));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let Some(encoding) = marked.or_else(|| unmarked_utf16(bytes)) else {
        return Ok(std::str::from_utf8(bytes).ok().map(str::to_owned));
    };
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    if is_damaged {
        return Err(Problem::anywhere(
            format!("The file is marked as {} but is damaged", encoding.name()),
            "Save it again as UTF-8.",
        ));
    }
    Ok(Some(text.into_owned()))
}

pub fn unix_lines(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

/// ASCII is the same in every candidate, so only the other characters count as evidence.
fn is_utf8_with_stray_bytes(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk
            .valid()
            .chars()
            .filter(|sign| !sign.is_ascii())
            .count();
        stray += chunk.invalid().len();
    }
    sound > stray
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (mark, rest) = bytes.split_first_chunk::<4>()?;
    let unit = match mark {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    rest.chunks(4)
        .map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)))
        .collect()
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(UTF16_SAMPLE_BYTES)];
    let zeros_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let even = zeros_from(0);
    let odd = zeros_from(1);

    // More than half of the high bytes are zero, and far fewer of the low bytes.
    let fits = |high: usize, low: usize| high * 4 > sample.len() && low * 8 <= high;
    if fits(odd, even) {
        Some(UTF_16LE)
    } else if fits(even, odd) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The legacy encoding that an XML declaration names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(XML_DECLARATION_BYTES)]);
    let value = head.strip_prefix("<?xml")?.split("encoding=").nth(1)?;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        let text = "a|ε\r\nb\r";
        let marked = format!("\u{FEFF}{text}");
        let forms: [Vec<u8>; 5] = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked
                .chars()
                .flat_map(|symbol| u32::from(symbol).to_le_bytes())
                .collect(),
        ];
        for bytes in forms {
            let decoded = decode(&bytes).unwrap();
            assert_eq!(decoded.text, "a|ε\nb\n");
            assert_eq!(decoded.warning, None);
        }
    }

    #[test]
    fn a_legacy_code_page_is_a_guess_and_says_so() {
        let decoded = decode(b"a\xb7b").unwrap();
        assert_eq!(decoded.text, "a·b");
        assert!(decoded.warning.is_some());
        assert!(decode(b"PK\x03\x04\x14\0\0\0\x08\0\0\0\0\0").is_err());
    }

    #[test]
    fn one_stray_byte_does_not_garble_the_rest() {
        let decoded = decode(&["ε|∅ # ".as_bytes(), b"\xE9"].concat()).unwrap();
        assert_eq!(decoded.text, "ε|∅ # \u{FFFD}");
        assert!(decoded.warning.is_some());
    }
}
