//! The keywords of a programme type.

use core::fmt;

/// The keywords for codes 20h to 7Fh.
const KEYWORDS: &str = "\
    education,entertainment,movie,news,religious,sports,other,action,\
    advertisement,animated,anthology,automobile,awards,baseball,basketball,bulletin,\
    business,classical,college,combat,comedy,commentary,concert,consumer,\
    contemporary,crime,dance,documentary,drama,elementary,erotica,exercise,\
    fantasy,farm,fashion,fiction,food,football,foreign,fund raiser,\
    game or quiz,garden,golf,government,health,high school,history,hobby,\
    hockey,home,horror,information,instruction,international,interview,language,\
    legal,live,local,math,medical,meeting,military,miniseries,\
    music,mystery,national,nature,police,politics,premiere,prerecorded,\
    product,professional,public,racing,reading,repair,repeat,review,\
    romance,science,series,service,shopping,soap opera,special,suspense,\
    talk,technical,tennis,travel,variety,video,weather,western";

/// Keywords such as `news` and `live`. [`Display`](fmt::Display) joins them with commas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Genres<'a>(pub(super) &'a [u8]);

impl Genres<'_> {
    /// The keywords, in the order sent.
    pub fn keywords(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|code| KEYWORDS.split(',').nth(code.checked_sub(b' ')?.into()))
    }
}

impl fmt::Display for Genres<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut keywords = self.keywords();
        f.write_str(keywords.next().unwrap_or_default())?;
        keywords.try_for_each(|keyword| write!(f, ", {keyword}"))
    }
}
