//! Lists of words that are written as one text, with a space between two words.

pub fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
