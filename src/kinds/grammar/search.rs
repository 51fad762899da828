//! What a verdict says of a comparison of grammars that is only a search.

use crate::document::count;
use crate::theory::grammar::compare::Search;

/// What a search that found no difference covered, as a clause.
pub fn how_far(search: Search) -> String {
    let short = format!("no wrong word was found up to length {}", search.all_up_to);
    if search.longer_words == 0 {
        return short;
    }
    format!(
        "{short}, nor among {}, of up to {} symbols",
        count(search.longer_words, "longer word"),
        search.longest
    )
}
