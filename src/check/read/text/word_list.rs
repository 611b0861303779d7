//! Lists of words that are written as one text, with a space between two words.

pub fn is_in(list: &str, word: &str) -> bool {
    let mut words = list.as_bytes().split(|&byte| byte == b' ');
    words.any(|listed| listed == word.as_bytes())
}
