use std::future::Future;
use std::sync::{Arc, Mutex};

#[derive(Debug, Clone, Default)]
pub struct Progress {
    pub done: u32,
    pub failed: Vec<String>,
}

pub fn detach<F: Future<Output = ()> + Send + 'static>(
    task: F,
) -> std::pin::Pin<Box<dyn Future<Output = ()> + Send>> {
    Box::pin(task)
}

async fn download(url: &str) -> Result<Vec<u8>, String> {
    std::future::ready(()).await;
    match url.strip_prefix("https://") {
        Some(rest) => Ok(rest.into()),
        None => Err(url.to_string()),
    }
}

async fn work(urls: Vec<String>, progress: Arc<Mutex<Progress>>) {
    for url in urls {
        let mut state = progress.lock().unwrap();
        let result = download(&url).await;
        match result {
            Ok(_) => state.done += 1,
            Err(url) => state.failed.push(url),
        }
    }
}

pub struct Queue {
    progress: Arc<Mutex<Progress>>,
    tasks: Vec<std::pin::Pin<Box<dyn Future<Output = ()> + Send>>>,
}

impl Queue {
    pub fn add(&mut self, list: &str) {
        let urls = list.lines().map(String::from).collect();
        self.tasks.push(detach(work(urls, self.progress.clone())));
    }
    pub fn snapshot(&self) -> Progress {
        self.progress.lock().map(|p| p.clone()).unwrap_or_default()
    }
    pub fn summary(&self) -> String {
        let Progress { done, failed } = self.snapshot();
        format!(
            "{done} done, {} failed, {} running",
            failed.len(),
            self.tasks.len()
        )
    }
}
