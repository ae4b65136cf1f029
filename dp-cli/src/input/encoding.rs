//! From bytes to text in one form: UTF-8, composed accents, `\n` line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::error::{Error, Origin, Result};

/// How many bytes a guess looks at.
const SAMPLE: usize = 1 << 16;

/// The value parser of `--encoding`. It takes the WHATWG labels, with or without their hyphens.
pub(super) fn by_name(name: &str) -> std::result::Result<&'static Encoding, &'static str> {
    let bare = name.to_ascii_lowercase().replace(['-', '_'], "");
    let alias = match bare.as_str() {
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "macroman" => "macintosh",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    [name, &name.replace('_', "-"), alias]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or("unknown encoding; try utf-8, utf-16le, windows-1252, iso-8859-2, shift_jis or gbk")
}

/// Decodes by the byte-order mark, else as `chosen`, else by a guess that is reported.
pub(super) fn decode(
    bytes: Vec<u8>,
    chosen: Option<&'static Encoding>,
    origin: &Origin,
) -> Result<String> {
    let text = if let Some(text) = utf32(&bytes) {
        text
    } else if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
        decode_as(&bytes[mark..], encoding, origin)?
    } else if let Some(encoding) = chosen {
        decode_as(&bytes, encoding, origin)?
    } else if let Some(encoding) = unmarked_utf16(&bytes) {
        decode_guessed(&bytes, encoding, origin)?
    } else if is_binary(&bytes) {
        return Err(not_text(&bytes, origin));
    } else {
        String::from_utf8(bytes).or_else(|error| match legacy_guess(error.as_bytes()) {
            Some(encoding) => decode_guessed(error.as_bytes(), encoding, origin),
            None => decode_as(error.as_bytes(), UTF_8, origin),
        })?
    };
    if text.contains('\0') {
        return Err(not_text(text.as_bytes(), origin));
    }
    let mut text = compose(unify_line_ends(text));
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(text)
}

/// Whether the bytes are text as they stand.
pub(super) fn is_utf8_text(bytes: &[u8]) -> bool {
    !is_binary(bytes) && str::from_utf8(bytes).is_ok()
}

pub(super) fn unify_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// Trims spaces of every kind, and the byte-order marks that joining files leaves inside them.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// The text in Normalization Form C.
pub(super) fn compose(text: String) -> String {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        return text;
    }
    // The stream-safe form bounds the buffer that an endless run of accents would need.
    text.stream_safe().nfc().collect()
}

fn decode_guessed(bytes: &[u8], encoding: &'static Encoding, origin: &Origin) -> Result<String> {
    let text = decode_as(bytes, encoding, origin)?;
    origin.note(format!("read as {}, which is a guess; --encoding overrides it", encoding.name()));
    Ok(text)
}

fn decode_as(mut bytes: &[u8], encoding: &'static Encoding, origin: &Origin) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve(bytes.len() + 4);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => {
                let line = unify_line_ends(text).matches('\n').count() as u32 + 1;
                let message = format!(
                    "not valid {}; save the file as UTF-8, or name its encoding with --encoding",
                    encoding.name()
                );
                return Err(origin.error_at(line, message));
            }
        }
    }
}

/// UTF-32 with its mark, which begins like that of UTF-16.
fn utf32(bytes: &[u8]) -> Option<String> {
    let ([mark, units @ ..], []) = bytes.as_chunks::<4>() else { return None };
    let orders: [fn([u8; 4]) -> u32; 2] = [u32::from_le_bytes, u32::from_be_bytes];
    let read = orders.into_iter().find(|read| read(*mark) == 0xfeff)?;
    units.iter().map(|&unit| char::from_u32(read(unit))).collect()
}

/// UTF-16 shows in the zero bytes of its ASCII characters, which all lie on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    let units = &units[..units.len().min(SAMPLE)];
    let fits = |low: usize| {
        let ascii = || units.iter().filter(|unit| unit[1 - low] == 0).map(|unit| unit[low]);
        let other_side = units.iter().filter(|unit| unit[low] == 0).count();
        ascii().count() > other_side
            && !ascii().any(is_control)
            && (ascii().count() * 4 > units.len() || ascii().any(|byte| byte == b'\n'))
    };
    // One stray zero byte in ordinary text must not pass: that has line ends in both halves.
    let stray = |low: usize| {
        let lone = units.iter().filter(|unit| unit.contains(&b'\n') && unit[1 - low] != 0);
        lone.count() * 2 > units.iter().filter(|unit| unit[1 - low] == 0).count()
    };
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .zip(0..)
        .find(|&(_, low)| fits(low) && !stray(low))
        .map(|x| x.0)
}

/// A control character that text files do not hold.
fn is_control(byte: u8) -> bool {
    byte < b' ' && !matches!(byte, b'\x07'..=b'\r' | b'\x1a' | b'\x1b')
}

fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| is_control(byte)).count();
    bytes.contains(&0) || (controls * 20 > sample.len() && str::from_utf8(bytes).is_err())
}

fn not_text(bytes: &[u8], origin: &Origin) -> Error {
    origin.error(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "is a workbook or an archive, not text; save it as CSV, or unpack it"
        }
        [b'B', b'Z', b'h', ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "is compressed, but not with gzip; unpack it first"
        }
        _ => {
            "is binary, not text; name its encoding with --encoding, or compare sequences with \
             --by byte"
        }
    })
}

/// The likeliest code page, or `None` for UTF-8 with a little damage, which any guess would garble.
fn legacy_guess(bytes: &[u8]) -> Option<&'static Encoding> {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    if sound > 2 * broken {
        return None;
    }
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    Some(detector.guess(None, Utf8Detection::Deny))
}
