use std::sync::{mpsc, Arc, Mutex};
use std::thread::{self, JoinHandle};

type Job = Box<dyn FnOnce() + Send + 'static>;

pub struct Pool {
    sender: Option<mpsc::Sender<Job>>,
    workers: Vec<JoinHandle<usize>>,
}

impl Pool {
    pub fn new(size: usize) -> std::io::Result<Pool> {
        let (sender, receiver) = mpsc::channel::<Job>();
        let receiver = Arc::new(Mutex::new(receiver));
        let workers = (0..size)
            .map(|id| {
                let receiver = Arc::clone(&receiver);
                thread::Builder::new()
                    .name(format!("worker-{id}"))
                    .spawn(move || {
                        let mut done = 0;
                        loop {
                            let next = receiver.lock().unwrap().recv();
                            match next {
                                Ok(job) => job(),
                                Err(_) => break done,
                            }
                            done += 1;
                        }
                    })
            })
            .collect::<Result<_, _>>()?;
        Ok(Pool {
            sender: Some(sender),
            workers,
        })
    }
    pub fn run<F>(&self, job: F)
    where
        F: FnOnce() + Send + 'static,
    {
        if let Some(sender) = &self.sender {
            sender.send(Box::new(job)).ok();
        }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        drop(self.sender.take());
        for worker in self.workers.drain(..) {
            let _ = worker.join();
        }
    }
}

pub fn squares(limit: u32) -> Vec<u32> {
    let results = std::rc::Rc::new(Mutex::new(Vec::new()));
    let pool = Pool::new(4).expect("threads");
    for n in 0..limit {
        let results = results.clone();
        pool.run(move || results.lock().unwrap().push(n * n));
    }
    drop(pool);
    let all = results.lock().unwrap().clone();
    all
}
