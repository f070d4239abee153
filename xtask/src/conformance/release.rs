//! What was written against the release, or stored with it, keeps working.

mod api;
mod link;
mod stored;

pub(super) const CHECKS: &[super::Check] = &[
    ("vector_sets_still_check", stored::vector_sets_still_check),
    ("blocks_keep_their_bits", stored::blocks_keep_their_bits),
    ("stored_files_give_the_same_answers", stored::files_give_the_same_answers),
    ("its_tests_and_examples_compile", api::tests_and_examples_compile),
    ("its_public_api_is_kept", api::public_api_is_kept),
];
