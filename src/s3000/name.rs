//! Names: twelve codes of Akai's own character set, padded with spaces.

use arrayvec::ArrayString;

pub const LENGTH: usize = 12;

pub type Name = [u8; LENGTH];

const CHARACTERS: &[u8; 41] = b"0123456789 ABCDEFGHIJKLMNOPQRSTUVWXYZ#+-.";
const SPACE: u8 = 10;

pub const BLANK: Name = [SPACE; LENGTH];

const fn code(character: u8) -> Option<u8> {
    let mut code = 0;
    while code < CHARACTERS.len() {
        if CHARACTERS[code] == character.to_ascii_uppercase() {
            return Some(code as u8);
        }
        code += 1;
    }
    None
}

/// As much of `text` as fits, with a space for each byte that the sampler has no character for.
pub const fn fit(text: &str) -> Name {
    let mut name = BLANK;
    let mut index = 0;
    while index < LENGTH && index < text.len() {
        if let Some(code) = code(text.as_bytes()[index]) {
            name[index] = code;
        }
        index += 1;
    }
    name
}

/// Exactly `text`, in capitals, or why it cannot be a name.
pub fn parse(text: &str) -> Result<Name, String> {
    let text = text.trim_end();
    match text.chars().find(|&character| u8::try_from(character).ok().and_then(code).is_none()) {
        Some(character) => Err(format!("an Akai name cannot hold \"{character}\" (only A-Z, 0-9, space and # + - .)")),
        None if text.len() > LENGTH => Err(format!("\"{text}\" is longer than an Akai name's {LENGTH} characters")),
        None => Ok(fit(text)),
    }
}

/// The name whose first byte is at `start`, if all of it is present.
pub fn read(start: usize, byte: impl Fn(usize) -> Option<u8>) -> Option<Name> {
    let mut name = BLANK;
    for (index, code) in name.iter_mut().enumerate() {
        *code = byte(start + index)?;
    }
    Some(name)
}

pub fn is_valid(codes: &[u8]) -> bool {
    codes.iter().all(|&code| usize::from(code) < CHARACTERS.len())
}

/// Without the padding.
pub fn characters(codes: &[u8]) -> impl Iterator<Item = char> + '_ {
    let end = codes.iter().rposition(|&code| code != SPACE).map_or(0, |last| last + 1);
    codes[..end].iter().map(|&code| CHARACTERS.get(usize::from(code)).map_or('?', |&character| character.into()))
}

pub fn text(codes: &[u8]) -> String {
    characters(codes).collect()
}

/// The same without allocating.
pub fn short_text(name: &Name) -> ArrayString<LENGTH> {
    let mut text = ArrayString::new();
    characters(name).for_each(|character| text.push(character));
    text
}
