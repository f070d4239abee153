//! Joins the rustdoc JSON of several crates into that of one crate, with a module for each.
//!
//! cargo-semver-checks reads one crate at a time, so it takes an item that moved to another crate
//! and is re-exported for one that was removed. In the joined crate it follows the re-export, and
//! compares the item behind it.

use std::collections::HashMap;

use anyhow::{Context, Result, ensure};
use serde_json::{Map, Value, json};

/// The name of the joined crate, which starts each path in a report.
const NAME: &str = "workspace";

pub(super) fn link(crates: Vec<Value>) -> Result<Value> {
    let name_of = |it: &Value| it["index"][it["root"].to_string()]["name"].clone();
    let mut linker = Linker { members: crates.iter().map(name_of).collect(), ..Linker::default() };
    let first = crates.first().context("there are no crates")?;
    let (format_version, target) = (first["format_version"].clone(), first["target"].clone());
    let modules = crates.into_iter().map(|it| linker.add(it)).collect::<Result<Vec<_>>>()?;

    let root = linker.id(Key::Root);
    let module = json!({"is_crate": true, "items": modules, "is_stripped": false});
    let item = json!({
        "id": root, "crate_id": 0, "name": NAME, "span": null, "visibility": "public", "docs": null,
        "links": {}, "attrs": [], "deprecation": null, "inner": {"module": module},
    });
    linker.index.insert(root.to_string(), item);
    linker.paths.insert(root.to_string(), json!({"crate_id": 0, "path": [NAME], "kind": "module"}));
    Ok(json!({
        "root": root, "crate_version": null, "includes_private": true,
        "index": linker.index, "paths": linker.paths, "external_crates": linker.external_crates,
        "target": target, "format_version": format_version,
    }))
}

/// What identifies an item in all the crates.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Root,
    /// The kind of an item and the path that it is defined at.
    Path(Value, Value),
    /// The crate of an item that has no path, and its id there.
    Local(Value, u64),
}

#[derive(Default)]
struct Linker {
    /// The names of the crates that are joined.
    members: Vec<Value>,
    ids: HashMap<Key, usize>,
    index: Map<String, Value>,
    paths: Map<String, Value>,
    external_crates: Map<String, Value>,
}

impl Linker {
    fn id(&mut self, key: Key) -> usize {
        let next = self.ids.len();
        *self.ids.entry(key).or_insert(next)
    }

    /// Adds one crate's items, and gives the id of its module.
    fn add(&mut self, mut json: Value) -> Result<usize> {
        let (Value::Object(index), Value::Object(paths)) =
            (json["index"].take(), json["paths"].take())
        else {
            anyhow::bail!("this is not rustdoc's JSON");
        };
        let root = json["root"].as_u64().context("a crate has no root")?;
        let name = index[&root.to_string()]["name"].clone();

        let mut named = HashMap::new();
        for (old, mut summary) in paths {
            let new = self.id(Key::Path(summary["kind"].clone(), summary["path"].clone()));
            named.insert(old.parse::<u64>()?, new);
            let owner = &json["external_crates"][summary["crate_id"].to_string()];
            if summary["crate_id"] == 0 || self.members.contains(&owner["name"]) {
                summary["crate_id"] = 0.into();
                summary["path"].as_array_mut().context("no path")?.insert(0, NAME.into());
            } else {
                summary["crate_id"] = self.external_crate(owner).into();
            }
            self.paths.insert(new.to_string(), summary);
        }

        let id = |linker: &mut Self, old: u64| {
            named.get(&old).copied().unwrap_or_else(|| linker.id(Key::Local(name.clone(), old)))
        };
        for (_, mut item) in index {
            let owner = &json["external_crates"][item["crate_id"].to_string()];
            if item["crate_id"] != 0 {
                item["crate_id"] = self.external_crate(owner).into();
            }
            (item["docs"], item["links"]) = (Value::Null, json!({}));
            if let Some(module) = item["inner"].get_mut("module") {
                module["is_crate"] = false.into();
            }
            for part in ["id", "visibility", "inner"] {
                renumber(&mut item[part], &mut |old| id(self, old));
            }
            let (key, is_own) = (item["id"].to_string(), item["crate_id"] == 0);
            let other = self.index.get(&key).filter(|it| it["crate_id"] == 0);
            ensure!(!is_own || other.is_none(), "{name} has two items named {}", item["name"]);
            if other.is_none() {
                self.index.insert(key, item);
            }
        }
        Ok(id(self, root))
    }

    fn external_crate(&mut self, description: &Value) -> usize {
        let id = 1 + self.id(Key::Path("crate".into(), description["name"].clone()));
        self.external_crates.entry(id.to_string()).or_insert_with(|| description.clone());
        id
    }
}

/// Every number in the parts of an item that this is used on is an id.
fn renumber(value: &mut Value, id: &mut impl FnMut(u64) -> usize) {
    match value {
        Value::Array(values) => values.iter_mut().for_each(|it| renumber(it, id)),
        Value::Object(values) => values.values_mut().for_each(|it| renumber(it, id)),
        _ => {
            if let Some(old) = value.as_u64() {
                *value = id(old).into();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_re_export_leads_to_the_item_in_the_other_crate() {
        let item = |id, name, inner| json!({"id": id, "crate_id": 0, "name": name, "inner": inner});
        let frame = |owner| json!({"crate_id": owner, "path": ["new", "Frame"], "kind": "struct"});
        let module = json!({"module": {"items": [1]}});
        let (re_export, definition) = (json!({"use": {"id": 7}}), json!({"struct": {}}));
        let old = json!({
            "root": 0, "paths": {"7": frame(3)}, "external_crates": {"3": {"name": "new"}},
            "index": {"0": item(0, "old", &module), "1": item(1, "", &re_export)},
        });
        let new = json!({
            "root": 0, "paths": {"1": frame(0)},
            "index": {"0": item(0, "new", &module), "1": item(1, "Frame", &definition)},
        });
        let linked = link(vec![old, new]).unwrap();
        let inner = |id: &Value| &linked["index"][id.to_string()]["inner"];
        let first_in = |module: &Value| &inner(module)["module"]["items"][0];
        let target = &inner(first_in(first_in(&linked["root"])))["use"]["id"];
        assert_eq!(linked["index"][target.to_string()]["name"], "Frame");
        assert_eq!(linked["paths"][target.to_string()]["crate_id"], 0);
    }
}
