//! Bytes to text, as people's editors and spreadsheets really save it.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Parsed, Problem};

pub struct Decoded {
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    /// Set when the encoding was a guess.
    pub warning: Option<Problem>,
}

pub fn decode(bytes: &[u8]) -> Parsed<Decoded> {
    let not_text = || {
        Problem::anywhere(
            "This is not a text file",
            "Save it as plain text (UTF-8), or as a .jff file from JFLAP.",
        )
    };
    let mut warning = None;
    let text = if let Some(text) = utf32(bytes) {
        text
    } else if let Some(encoding) = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(bytes))
    {
        let (text, damaged) = encoding.decode_with_bom_removal(bytes);
        if damaged {
            return Err(Problem::anywhere(
                format!("The file is marked as {} but is damaged", encoding.name()),
                "Save it again as UTF-8.",
            ));
        }
        text.into_owned()
    } else if let Ok(text) = std::str::from_utf8(bytes) {
        text.to_owned()
    } else if is_utf8_with_stray_bytes(bytes) {
        warning = Some(Problem::anywhere(
            "The file holds bytes that are not UTF-8, and each was read as \u{FFFD}",
            "Type those characters again.",
        ));
        String::from_utf8_lossy(bytes).into_owned()
    } else {
        let declared = declared_encoding(bytes);
        if declared.is_none() {
            warning = Some(Problem::anywhere(
                "The file is not UTF-8, so it was read as Windows-1252",
                "If a symbol looks wrong, save the file as UTF-8.",
            ));
        }
        declared
            .unwrap_or(WINDOWS_1252)
            .decode_without_bom_handling(bytes)
            .0
            .into_owned()
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // Ctrl+Z marks the end of a file in old DOS editors.
    Ok(Decoded {
        text: unix_lines(
            text.trim_start_matches('\u{FEFF}')
                .trim_end_matches('\u{1A}'),
        ),
        warning,
    })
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

fn is_utf8_with_stray_bytes(bytes: &[u8]) -> bool {
    let sound = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|sign| !sign.is_ascii())
        .count();
    sound > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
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
    let sample = &bytes[..bytes.len().min(400)];
    let zeros = |parity: usize| {
        sample
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > sample.len() && even * 8 <= odd => Some(UTF_16LE),
        (even, odd) if even * 4 > sample.len() && odd * 8 <= even => Some(UTF_16BE),
        _ => None,
    }
}

/// The legacy encoding that an XML declaration names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let label = head
        .strip_prefix("<?xml")?
        .split("encoding=")
        .nth(1)?
        .split(['"', '\''])
        .nth(1)?;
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
            assert_eq!((decoded.text.as_str(), decoded.warning), ("a|ε\nb\n", None));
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
        assert!(decoded.text == "ε|∅ # \u{FFFD}" && decoded.warning.is_some());
    }
}
