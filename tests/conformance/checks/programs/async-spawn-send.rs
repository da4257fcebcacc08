use std::cell::RefCell;
use std::future::Future;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

pub type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;

#[derive(Default)]
pub struct Runtime {
    tasks: Mutex<Vec<Boxed<()>>>,
}

impl Runtime {
    pub fn spawn<F>(&self, future: F) -> Arc<Mutex<Option<F::Output>>>
    where
        F: Future + Send + 'static,
        F::Output: Send,
    {
        let slot = Arc::new(Mutex::new(None));
        let shared = Arc::clone(&slot);
        self.tasks.lock().unwrap().push(Box::pin(async move {
            let value = future.await;
            shared.lock().unwrap().replace(value);
        }));
        slot
    }
}

async fn fetch(id: u32) -> Result<String, std::io::Error> {
    std::future::ready(()).await;
    if id == 0 {
        return Err(std::io::ErrorKind::NotFound.into());
    }
    Ok(id.to_string())
}

async fn collect(ids: Vec<u32>) -> usize {
    let mut pages = Vec::new();
    for id in ids {
        if let Ok(page) = fetch(id).await {
            pages.push(page);
        }
    }
    let seen = Rc::new(RefCell::new(pages));
    let count = seen.borrow().len();
    count
}

pub fn start(runtime: &Runtime) {
    runtime.spawn(collect(vec![1, 2, 3]));
    runtime.spawn(async {
        let page = fetch(4).await?;
        Ok(page.len())
    });
}
