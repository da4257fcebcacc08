use std::collections::HashMap;
use std::sync::{Arc, RwLock};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

#[derive(Debug, Clone)]
pub struct Session {
    pub user: String,
    pub expires: SystemTime,
}

#[derive(Clone, Default)]
pub struct Sessions {
    inner: Arc<RwLock<HashMap<u128, Session>>>,
}

impl Sessions {
    pub fn open(
        &self,
        user: &str,
        lifetime: Duration,
    ) -> Result<String, std::time::SystemTimeError> {
        let now = SystemTime::now();
        let token = now.duration_since(UNIX_EPOCH)?.as_nanos() ^ user.len() as u128;
        self.inner.write().unwrap().insert(
            token,
            Session {
                user: user.to_owned(),
                expires: now + lifetime,
            },
        );
        Ok(format!("{token:032x}"))
    }
    pub fn user(&self, token: &str) -> Option<String> {
        let token = u128::from_str_radix(token, 16).ok()?;
        let all = self.inner.read();
        all.get(&token)
            .filter(|s| s.expires > SystemTime::now())
            .map(|s| s.user.clone())
    }
    pub fn sweep_every(&self, period: Duration) -> std::thread::JoinHandle<()> {
        let weak = Arc::downgrade(&self.inner);
        std::thread::spawn(move || {
            while let Some(all) = weak.upgrade() {
                all.write()
                    .unwrap()
                    .retain(|_, s| s.expires.elapsed().is_err());
                std::thread::sleep(period);
            }
        })
    }
}
