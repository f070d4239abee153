//! A pipeline on several threads.
//!
//! The input and each segment have a thread, which mostly waits, and the caller's thread writes. Jobs
//! go to a pool of workers. For each job, a channel on which its frame will arrive is passed on in
//! order, so the output is the same as with one thread. The queues are short, so memory is bounded.

use std::io;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use featurebox_pipeline::{self as engine, Frame, Item, Job, Product, Segment};

use crate::input::excerpt::{Ending, Excerpt};
use crate::{Error, Result};

/// Finished frames that may wait between two threads: enough that neither stops the other.
const SLACK: usize = 2;

/// Where frames and notices go.
pub(super) type Deliver<'a> = dyn FnMut(Product) -> Result<()> + 'a;

type Task = (Job, SyncSender<engine::Result<Frame>>);

enum Message {
    Product(Product),
    Pending(Receiver<engine::Result<Frame>>),
    End(Result<Ending>),
}

/// Takes all of `excerpt` through `segments`, with `workers` jobs at a time.
pub(super) fn run(
    excerpt: Excerpt,
    segments: Vec<Segment>,
    workers: usize,
    deliver: &mut Deliver<'_>,
) -> Result<Ending> {
    let pool = start_pool(workers)?;
    let can_stall = !excerpt.feed.source.is_file();
    let (sender, mut line) = sync_channel(SLACK);
    let reader = spawn("read", move || read(excerpt, &sender))?;
    for segment in segments {
        let (sender, next) = sync_channel(workers + 1);
        let (before, pool) = (std::mem::replace(&mut line, next), pool.clone());
        spawn("stage", move || {
            drop(sender.send(Message::End(work(segment, before, &pool, &sender))))
        })?;
    }
    let ending = drain(line, deliver);
    // Every thread ends at its next message, but a silent pipe could keep the reader for ever.
    if ending.is_ok() || !can_stall {
        let _ = reader.join();
    }
    ending
}

fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> Result<JoinHandle<()>> {
    thread::Builder::new().name(name.into()).spawn(body).map_err(Error::Thread)
}

fn start_pool(workers: usize) -> Result<Sender<Task>> {
    let (pool, tasks) = channel::<Task>();
    let tasks = Arc::new(Mutex::new(tasks));
    for _ in 0..workers {
        let tasks = tasks.clone();
        let next = move || tasks.lock().ok()?.recv().ok();
        spawn("worker", move || {
            while let Some((job, result)) = next() {
                let _ = result.send(job.run());
            }
        })?;
    }
    Ok(pool)
}

fn read(excerpt: Excerpt, line: &SyncSender<Message>) {
    let ending = excerpt.deliver_all(&mut |it| send(line, Message::Product(Product::Frame(it))));
    let _ = line.send(Message::End(ending));
}

/// Takes everything from `before` through one segment.
fn work(
    mut segment: Segment,
    before: Receiver<Message>,
    pool: &Sender<Task>,
    line: &SyncSender<Message>,
) -> Result<Ending> {
    let forward = |items: Vec<Item>| {
        items.into_iter().try_for_each(|item| match item {
            Item::Frame(frame) => send(line, Message::Product(Product::Frame(frame))),
            Item::Notice(text) => send(line, Message::Product(Product::Notice(text))),
            Item::Job(job) => {
                let (result, pending) = sync_channel(1);
                pool.send((job, result)).map_err(|_| lost())?;
                send(line, Message::Pending(pending))
            }
        })
    };
    let ending = drain(before, &mut |product| match product {
        Product::Frame(frame) => forward(segment.push(frame)?),
        notice => send(line, Message::Product(notice)),
    })?;
    if !ending.is_interrupted() {
        forward(segment.finish()?)?;
    }
    Ok(ending)
}

/// Delivers what comes down `line`, waiting for each job in its turn.
fn drain(line: Receiver<Message>, deliver: &mut Deliver<'_>) -> Result<Ending> {
    loop {
        match line.recv().map_err(|_| lost())? {
            Message::Product(product) => deliver(product)?,
            Message::Pending(pending) => {
                deliver(Product::Frame(pending.recv().map_err(|_| lost())??))?
            }
            Message::End(ending) => return ending,
        }
    }
}

fn send(line: &SyncSender<Message>, message: Message) -> Result<()> {
    line.send(message).map_err(|_| lost())
}

fn lost() -> Error {
    Error::Thread(io::Error::other("a thread ended early"))
}
