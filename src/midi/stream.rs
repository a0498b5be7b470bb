//! Whole messages out of a stream that arrives in pieces. Allocates only when it is made.

use super::{SYSEX_END, SYSEX_START, Short};

/// Longer SysEx is dropped. An Akai's list of 1,006 names, at 12 KB, is the longest that we read.
const LONGEST_INPUT: usize = 16 * 1024;

pub struct Reassembler {
    message: Vec<u8>,
}

impl Default for Reassembler {
    fn default() -> Self {
        Self { message: Vec::with_capacity(LONGEST_INPUT) }
    }
}

impl Reassembler {
    /// Gives `whole` each SysEx and channel message that `piece` completes. Clock and sensing
    /// bytes may come anywhere. SysEx that is cut short by another message is dropped.
    pub fn feed(&mut self, piece: &[u8], mut whole: impl FnMut(&[u8])) {
        for &byte in piece {
            match (byte, self.message.first().copied()) {
                (0xF8.., _) | (..0x80, None) => {}
                (SYSEX_END, Some(SYSEX_START)) => {
                    self.message.push(byte);
                    whole(&self.message);
                    self.message.clear();
                }
                (0xF1.., _) => self.message.clear(),
                (0x80.., _) => {
                    self.message.clear();
                    self.message.push(byte);
                }
                _ if self.message.len() + 1 == LONGEST_INPUT => self.message.clear(),
                (_, Some(status)) => {
                    self.message.push(byte);
                    if Short::length(status) == Some(self.message.len()) {
                        whole(&self.message);
                        // The status stays, for running status.
                        self.message.truncate(1);
                    }
                }
            }
        }
    }

    /// Like [`Self::feed`], for a host's SysEx event: some hosts leave out the `F0` and `F7`.
    pub fn feed_event(&mut self, event: &[u8], mut whole: impl FnMut(&[u8])) {
        let continues = self.message.first() == Some(&SYSEX_START);
        let unframed = !continues && event.iter().all(|&byte| byte < 0x80);
        if unframed {
            self.feed(&[SYSEX_START], &mut whole);
        }
        self.feed(event, &mut whole);
        if unframed {
            self.feed(&[SYSEX_END], &mut whole);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const REPLY: [u8; 7] = [0xF0, 0x47, 0x00, 0x16, 0x48, 0x00, 0xF7];

    fn messages(pieces: &[&[u8]]) -> Vec<Vec<u8>> {
        let (mut reassembler, mut found) = (Reassembler::default(), Vec::new());
        for piece in pieces {
            reassembler.feed_event(piece, |message| found.push(message.to_vec()));
        }
        found
    }

    #[test]
    fn sysex_split_anywhere_with_clock_inside_is_whole_again() {
        for cut in 1..REPLY.len() {
            assert_eq!(messages(&[&REPLY[..cut], &[0xF8, 0xFE], &REPLY[cut..]]), [REPLY]);
        }
    }

    #[test]
    fn missing_and_doubled_framing_give_one_of_each() {
        assert_eq!(messages(&[&REPLY[1..6]]), [REPLY]);
        assert_eq!(messages(&[&[&[0xF0], &REPLY[..], &[0xF7]].concat()]), [REPLY]);
    }

    #[test]
    fn cut_and_overlong_sysex_is_dropped() {
        assert_eq!(messages(&[&REPLY[..4], &REPLY]), [REPLY]);
        assert_eq!(messages(&[&[0xF0], &[1; LONGEST_INPUT], &[2, 0xF7], &REPLY]).last().unwrap(), &REPLY);
        assert!(messages(&[&[&[0xF0], &[1; LONGEST_INPUT][..], &[0xF7]].concat()]).is_empty());
    }

    #[test]
    fn running_status_is_spelled_out() {
        assert_eq!(messages(&[&[0x90, 60, 100, 62, 90]]), [[0x90, 60, 100], [0x90, 62, 90]]);
    }
}
