//! Files of SysEx: binary `.syx`, the same as hex text, and Standard MIDI Files.

use std::time::Duration;

use midly::num::{u15, u24, u28};
use midly::{Format, Header, MetaMessage, Smf, Timing, TrackEvent, TrackEventKind};

use super::{SYSEX_END, SYSEX_START, Short};

/// All of an INTEGRA-7's memories take 17,000. A message costs far more memory here than in a file.
pub const MOST_MESSAGES: usize = 250_000;

/// A whole SysEx message of a dump.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// Counted from 1.
    pub number: usize,
    /// Of its `F0`. In hex text and MIDI files, counted in the bytes that they spell out.
    pub offset: usize,
    pub bytes: Vec<u8>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DumpError {
    #[error("it is not a SysEx dump")]
    Foreign,
    #[error("message {number}, at offset {offset}, is cut short: it has no closing F7")]
    Cut { number: usize, offset: usize },
    #[error("line {line} holds \"{word}\", which is not hexadecimal bytes")]
    NotHex { line: usize, word: String },
    #[error("it is a damaged MIDI file: {0}")]
    MidiFile(String),
    #[error("it holds more than {MOST_MESSAGES} SysEx messages, which is the limit")]
    TooMany,
}

/// The SysEx messages in a file, whichever of the three forms it has.
pub fn read(file: &[u8]) -> Result<Vec<Found>, DumpError> {
    if file.starts_with(b"MThd") || (file.starts_with(b"RIFF") && file.get(8..12) == Some(b"RMID")) {
        return split(&from_midi_file(file)?);
    }
    if let Some(stream) = decode_text(file).and_then(|text| from_hex(&text).transpose()) {
        return split(&stream?);
    }
    // A capture may begin with padding, clock or a bank select, but another format's header is not MIDI.
    let mut rest = file;
    loop {
        rest = match rest {
            [SYSEX_START, ..] => return split(file),
            [0 | SYSEX_END.., rest @ ..] => rest,
            _ => &rest[Short::parse(rest).ok_or(DumpError::Foreign)?.bytes().len()..],
        };
    }
}

fn split(stream: &[u8]) -> Result<Vec<Found>, DumpError> {
    let mut found: Vec<Found> = Vec::new();
    let mut open: Option<Found> = None;
    let cut = |message: Found| DumpError::Cut { number: message.number, offset: message.offset };
    for (offset, &byte) in stream.iter().enumerate() {
        open = match (byte, open) {
            (0xF8.., open) => open,
            (SYSEX_START, Some(doubled)) if doubled.bytes.len() == 1 => Some(doubled),
            (SYSEX_START, None) if found.len() == MOST_MESSAGES => return Err(DumpError::TooMany),
            (SYSEX_START, None) => Some(Found { number: found.len() + 1, offset, bytes: vec![byte] }),
            (_, None) => None,
            (..0x80, Some(mut message)) => {
                message.bytes.push(byte);
                Some(message)
            }
            (SYSEX_END, Some(mut message)) => {
                message.bytes.push(byte);
                found.push(message);
                None
            }
            (_, Some(message)) => return Err(cut(message)),
        };
    }
    open.map_or(Ok(found), |message| Err(cut(message)))
}

/// Text in UTF-16 or any encoding that extends ASCII. `None` for a binary file.
fn decode_text(file: &[u8]) -> Option<String> {
    let wide = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match file {
        [SYSEX_START, ..] => return None,
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [1..0x80, 0, 1..0x80, 0, ..] => wide(file, u16::from_le_bytes),
        [0, 1..0x80, 0, 1..0x80, ..] => wide(file, u16::from_be_bytes),
        // A disk image need not be decoded to find that it is no text.
        _ if file.iter().any(|byte| (1..b'\t').contains(byte)) => return None,
        _ => String::from_utf8_lossy(file).into_owned(),
    };
    let text = text.trim_end_matches(['\0', '\x1A']).replace('\u{FEFF}', "");
    text.chars().all(|c| !c.is_control() || c.is_whitespace()).then_some(text)
}

/// Titles and comments may stand between messages, but a word inside one must be hex.
/// `None` for text that spells no message.
fn from_hex(text: &str) -> Result<Option<Vec<u8>>, DumpError> {
    if !text.contains("F0") && !text.contains("f0") {
        return Ok(None);
    }
    let mut stream: Vec<u8> = Vec::new();
    let mut inside = false;
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let line = line.split('#').next().unwrap_or(line);
        let line = line.split("//").next().unwrap_or(line);
        let words = line.split(|c: char| c.is_whitespace() || ",;:-\"'[]{}".contains(c));
        for word in words.filter(|word| !word.is_empty()) {
            let start = stream.len();
            if push_hex_word(word, &mut stream).is_none() {
                if inside {
                    return Err(DumpError::NotHex { line: index + 1, word: word.chars().take(20).collect() });
                }
                stream.truncate(start);
            } else if inside || stream[start..].contains(&SYSEX_START) {
                let framing = stream[start..].iter().rfind(|&&byte| byte == SYSEX_START || byte == SYSEX_END);
                inside = framing.map_or(inside, |&byte| byte == SYSEX_START);
            } else {
                stream.truncate(start);
            }
        }
    }
    Ok((!stream.is_empty()).then_some(stream))
}

/// `F0`, `0xF0`, `$F0`, `F0h`, `7` or `F04110`.
fn push_hex_word(word: &str, stream: &mut Vec<u8>) -> Option<()> {
    let ([b'0', b'x' | b'X', digits @ ..] | [b'$', digits @ ..] | digits) = word.as_bytes();
    let ([digits @ .., b'h' | b'H'] | digits) = digits;
    if digits.is_empty() || digits.len() > 1 && digits.len() % 2 == 1 {
        return None;
    }
    for pair in digits.chunks(2) {
        stream.push(pair.iter().try_fold(0, |byte, &digit| Some(byte << 4 | char::from(digit).to_digit(16)? as u8))?);
    }
    Some(())
}

fn from_midi_file(file: &[u8]) -> Result<Vec<u8>, DumpError> {
    let damaged = |error: midly::Error| DumpError::MidiFile(error.kind().message().to_owned());
    let (_, tracks) = midly::parse(file).map_err(damaged)?;
    let mut messages: Vec<(u64, Vec<u8>)> = Vec::new();
    for track in tracks {
        let (mut tick, mut ended) = (0_u64, false);
        for event in track.map_err(damaged)? {
            let event = event.map_err(damaged)?;
            tick += u64::from(event.delta.as_int());
            match (event.kind, messages.last_mut()) {
                (TrackEventKind::SysEx(data), _) => messages.push((tick, [&[SYSEX_START], data].concat())),
                (TrackEventKind::Escape(data), Some((_, last))) if last.last() != Some(&SYSEX_END) => last.extend(data),
                (TrackEventKind::Escape(data), _) => messages.push((tick, data.to_vec())),
                (TrackEventKind::Meta(MetaMessage::EndOfTrack), _) => ended = true,
                _ => {}
            }
            if messages.len() > MOST_MESSAGES {
                return Err(DumpError::TooMany);
            }
        }
        // The parser stops quietly at damage, which would lose the rest of a dump.
        if !ended {
            return Err(DumpError::MidiFile("a track is cut short".to_owned()));
        }
    }
    messages.sort_by_key(|(tick, _)| *tick);
    Ok(messages.into_iter().flat_map(|(_, bytes)| bytes).collect())
}

/// A MIDI file at 120 bpm that plays `messages` at their times. Each gap is rounded up.
pub fn write_midi_file(name: &str, messages: &[(Duration, Vec<u8>)]) -> Vec<u8> {
    const TICKS_A_BEAT: u16 = 5000;
    const MICROS_A_BEAT: u32 = 500_000;
    const TICK_NANOS: u128 = 1000 * MICROS_A_BEAT as u128 / TICKS_A_BEAT as u128;
    let meta = |message| TrackEvent { delta: u28::new(0), kind: TrackEventKind::Meta(message) };
    let mut track =
        vec![meta(MetaMessage::TrackName(name.as_bytes())), meta(MetaMessage::Tempo(u24::new(MICROS_A_BEAT)))];
    let mut before = Duration::ZERO;
    for (time, bytes) in messages {
        let kind = match midly::live::LiveEvent::parse(bytes) {
            Ok(midly::live::LiveEvent::Midi { channel, message }) => TrackEventKind::Midi { channel, message },
            _ => TrackEventKind::SysEx(bytes.get(1..).unwrap_or_default()),
        };
        let ticks = time.saturating_sub(before).as_nanos().div_ceil(TICK_NANOS);
        track.push(TrackEvent { delta: u28::new(ticks as u32), kind });
        before = *time;
    }
    track.push(meta(MetaMessage::EndOfTrack));
    let header = Header::new(Format::SingleTrack, Timing::Metrical(u15::new(TICKS_A_BEAT)));
    let mut file = Vec::new();
    // Writing to a `Vec` fails only past 4 GB.
    let _ = Smf { header, tracks: vec![track] }.write(&mut file);
    file
}
