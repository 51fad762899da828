//! A hash of all that can change a verdict. Progress and submissions store it, and so notice when
//! an exercise has changed under an answer.

use crate::task::entry::PackEntry;
use crate::task::keys::SETTINGS;

/// Changing one of these cannot change a verdict.
const COSMETIC: &[&str] = &[
    "credit",
    "feedback",
    "wrong",
    "accept",
    "reject",
    "topic",
    "lesson",
    "title",
    "prompt",
    "hints",
    "explanation",
    "starter",
    "difficulty",
    "points",
];

const FNV_OFFSET_BASIS: u64 = 0xCBF2_9CE4_8422_2325;
const FNV_PRIME: u64 = 0x0100_0000_01B3;
/// UTF-8 never holds this byte, so "ab", "c" and "a", "bc" hash differently.
const END_OF_TEXT: u8 = 0xFF;

/// FNV-1a, written out because the value is stored and must never change with a dependency.
pub fn fingerprint(entry: &PackEntry) -> String {
    let mut hash = FNV_OFFSET_BASIS;
    let mut take = |text: &str| {
        for byte in text.bytes().chain([END_OF_TEXT]) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
        }
    };
    let settings = SETTINGS.iter().filter_map(|key| entry.setting(key.name));
    for field in entry.fields.entries.iter().chain(settings) {
        if !COSMETIC.contains(&field.key.as_str()) {
            field.digest(&mut take);
        }
    }
    format!("{hash:016x}")
}
