use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AccountId(u32);

#[derive(Debug)]
pub enum BankError {
    Unknown(AccountId),
    Overdrawn { by: u64 },
}

impl std::error::Error for BankError {}

impl fmt::Display for AccountId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06}", self.0)
    }
}

#[derive(Clone, Default)]
pub struct Bank {
    accounts: Arc<HashMap<AccountId, Mutex<u64>>>,
}

impl Bank {
    fn account(&self, id: AccountId) -> Result<&Mutex<u64>, BankError> {
        self.accounts.get(&id).ok_or(BankError::Unknown(id))
    }
    pub fn transfer(&self, from: AccountId, to: AccountId, amount: u64) -> Result<(), BankError> {
        let (source, target) = (self.account(from)?, self.account(to)?);
        let (mut source, mut target);
        if from < to {
            source = self.account(from)?.lock().unwrap();
            target = self.account(to)?.lock().unwrap();
        } else {
            target = self.account(to)?.lock().unwrap();
            source = self.account(from)?.lock().unwrap();
        }
        if *source < amount {
            return Err(BankError::Overdrawn {
                by: amount - *source,
            });
        }
        *source -= amount;
        *target += amount;
        Ok(())
    }
    pub fn total(&self) -> u64 {
        self.accounts.values().map(|a| *a.lock().unwrap()).sum()
    }
}
