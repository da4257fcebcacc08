use std::collections::BTreeMap;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Contact {
    pub name: String,
    pub email: Option<String>,
    pub phones: Vec<String>,
}

#[derive(Default)]
pub struct Book {
    contacts: Vec<Contact>,
}

impl Book {
    pub fn merge(&mut self, other: Contact) {
        match self
            .contacts
            .iter_mut()
            .find(|c| c.name.eq_ignore_ascii_case(&other.name))
        {
            Some(known) => {
                known.email = known.email.take().or(other.email);
                known.phones.extend(other.phones);
                known.phones.sort();
                known.phones.dedup();
            }
            None => self.contacts.push(other),
        }
    }
    pub fn by_domain(&self) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for (_, domain) in self
            .contacts
            .iter()
            .filter_map(|c| c.email.as_ref()?.rsplit_once('@'))
        {
            *counts.entry(domain).or_default() += 1;
        }
        counts
    }
    pub fn has_phone(&self, phone: &str) -> bool {
        self.contacts.iter().any(|c| c.phones.contains(phone))
    }
    pub fn export(&self) -> String {
        self.contacts
            .iter()
            .map(|c| {
                format!(
                    "{};{};{}\n",
                    c.name,
                    c.email.as_deref().unwrap_or("-"),
                    c.phones.join(",")
                )
            })
            .collect()
    }
}
