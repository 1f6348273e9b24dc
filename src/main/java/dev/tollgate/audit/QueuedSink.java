package dev.tollgate.audit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Writes lines in batches from a thread of its own, so that no request waits for a reader. Lines
 * that find no room are counted, complained of, and owned up to in the stream once it moves again.
 */
public final class QueuedSink implements Sink {
  private static final long PAUSE_NANOS = 20_000_000;

  private final OutputStream out;
  private final int capacity;
  private final Clock clock;
  private final Consumer<String> complain;
  private final ReentrantLock writing = new ReentrantLock();
  private final AtomicLong lost = new AtomicLong();
  private final AtomicLong unwritten = new AtomicLong();
  private ByteArrayOutputStream queue = new ByteArrayOutputStream();
  private int queued;
  private long ownedUpTo;
  private volatile boolean closed;

  private QueuedSink(OutputStream out, int capacity, Clock clock, Consumer<String> complain) {
    this.out = out;
    this.capacity = capacity;
    this.clock = clock;
    this.complain = complain;
  }

  public static QueuedSink start(
      OutputStream out, int capacity, Clock clock, Consumer<String> complain) {
    QueuedSink sink = new QueuedSink(out, capacity, clock, complain);
    inBackground(
        () -> {
          while (!sink.closed) {
            LockSupport.parkNanos(PAUSE_NANOS);
            sink.drain();
          }
        });
    return sink;
  }

  @Override
  public void write(byte[] line) {
    if (!enqueue(line)) {
      lose(1, "stdout is not being read");
    } else if (closed) {
      drain();
    }
  }

  @Override
  public long lost() {
    return lost.get();
  }

  /** Writes what waits. Requests still under way then write their own lines. */
  public void close(Duration patience) {
    Thread last =
        inBackground(
            () -> {
              drain();
              closed = true;
              drain();
            });
    try {
      TimeUnit.MILLISECONDS.timedJoin(last, patience.toMillis());
      long missing = lost.get() + (last.isAlive() ? unwritten.get() : 0);
      if (missing > 0) {
        inBackground(() -> complain.accept("up to " + missing + " audit lines were lost"))
            .join(1_000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean enqueue(byte[] line) {
    if (queue.size() + line.length > capacity) {
      return false;
    }
    queue.writeBytes(line);
    queued++;
    unwritten.incrementAndGet();
    return true;
  }

  private void drain() {
    writing.lock();
    try {
      ByteArrayOutputStream batch;
      int lines;
      synchronized (this) {
        if (queued == 0) {
          return;
        }
        batch = queue;
        lines = queued;
        queue = new ByteArrayOutputStream();
        queued = 0;
      }
      send(batch, lines);
    } finally {
      writing.unlock();
    }
  }

  private void send(ByteArrayOutputStream batch, int lines) {
    long missing = lost.get();
    if (missing > ownedUpTo) {
      batch.writeBytes(new Line(clock.instant(), "lost").raw("lines", missing - ownedUpTo).end());
    }
    try {
      batch.writeTo(out);
      out.flush();
      ownedUpTo = missing;
    } catch (IOException e) {
      lose(lines, "stdout cannot be written (" + e.getMessage() + ")");
    }
    unwritten.addAndGet(-lines);
  }

  /** Complains at the first loss and at each doubling. Stderr may be stuck too, so not in line. */
  private void lose(int lines, String why) {
    long before = lost.getAndAdd(lines);
    long total = before + lines;
    if (Long.highestOneBit(total) > before) {
      inBackground(() -> complain.accept(why + ". Audit lines lost so far: " + total));
    }
  }

  private static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "tollgate-audit");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
