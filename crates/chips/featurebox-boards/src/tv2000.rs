//! The feature box around the SAA4977H.
