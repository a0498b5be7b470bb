//! Mends checksums, so that a damaged input gets past them to the code behind.

use crc::{CRC_16_IBM_3740, CRC_32_ISO_HDLC, Crc};

const CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

pub fn nord(file: &mut [u8]) {
    match file {
        _ if file.len() < 44 => {}
        [_, _, _, _, 0, ..] => {
            let (body, checksum) = file.split_at_mut(file.len() - 2);
            checksum.copy_from_slice(&Crc::<u16>::new(&CRC_16_IBM_3740).checksum(body).to_le_bytes());
        }
        _ => {
            let checksum = CRC_32.checksum(&file[44..]);
            file[24..28].copy_from_slice(&checksum.to_le_bytes());
        }
    }
}

/// Every INTEGRA-7 message in a binary dump or a MIDI file.
pub fn roland(stream: &mut [u8]) {
    for piece in stream.split_inclusive_mut(|&byte| byte == 0xF7) {
        let model = piece.windows(6).position(|window| matches!(window, [0x41, _, 0, 0, 0x64, 0x11 | 0x12]));
        if let Some([body @ .., checksum, 0xF7]) = model.map(|start| &mut piece[start + 6..]) {
            *checksum = body.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)) & 0x7F;
        }
    }
}

/// The directory's checksum of each entry that is stored uncompressed.
pub fn zip(file: &mut [u8]) {
    let number = |file: &[u8], at: usize, width: usize| {
        Some(file.get(at..at + width)?.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
    };
    let checksum = |file: &[u8], entry: usize| {
        let local = number(file, entry + 42, 4).filter(|_| number(file, entry + 10, 2) == Some(0))?;
        let start = local + 30 + number(file, local + 26, 2)? + number(file, local + 28, 2)?;
        Some(CRC_32.checksum(file.get(start..start + number(file, entry + 20, 4)?)?))
    };
    for entry in 0..file.len() {
        if file[entry..].starts_with(b"PK\x01\x02")
            && let Some(checksum) = checksum(file, entry)
        {
            file[entry + 16..entry + 20].copy_from_slice(&checksum.to_le_bytes());
        }
    }
}
