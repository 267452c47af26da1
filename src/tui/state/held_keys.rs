//! Characters that arrive as a key's release alone.
//!
//! Windows reports each key twice: when it is pressed, and when it is let go. But a character that
//! is typed with Alt and the number pad, and some that are pasted, come only as the second.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind};

/// A key that puts an accent on the next letter is reported only when it is let go, too.
const DEAD_KEYS: &str = "´`^~¨'\"ˇ¸˘˙˛˝°΄΅";

/// The characters whose keys have been pressed and not yet let go, the earliest first.
#[derive(Default)]
pub struct HeldKeys(Vec<char>);

impl HeldKeys {
    /// Takes note of `event`, and says whether it is a character that no press has announced.
    pub fn is_lone_release(&mut self, event: KeyEvent) -> bool {
        let KeyCode::Char(character) = event.code else { return false };
        let position = self.0.iter().position(|&held| held == character);
        match (event.kind, position) {
            (KeyEventKind::Release, Some(position)) => _ = self.0.remove(position),
            (KeyEventKind::Release, None) if self.0.is_empty() => {
                return !DEAD_KEYS.contains(character);
            }
            // Shift was let go first, or the letter got an accent, so the key has another character now.
            (KeyEventKind::Release, None) => _ = self.0.remove(0),
            (_, None) => self.0.push(character),
            (_, Some(_)) => {}
        }
        false
    }
}
