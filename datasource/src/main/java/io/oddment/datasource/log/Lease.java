package io.oddment.datasource.log;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * A writer's sign of life, and its only way to commit.
 *
 * <p>Clean-up leaves a write alone while its lease is renewed. Entries are staged inside the
 * lease's folder, so once that is revoked the writer can publish nothing, however late it wakes.
 */
public final class Lease {
  /** A lease that has not been renewed for this long belongs to a dead writer. */
  static final Duration LIFETIME = Duration.ofHours(1);

  /** Written once and never again, unlike the heartbeat, so a revocation cannot be undone. */
  private static final String GRANT = "grant";

  private static final String HEARTBEAT = "heartbeat";
  private static final org.slf4j.Logger LOG = org.slf4j.LoggerFactory.getLogger(Lease.class);
  private static final Timer RENEWALS = new Timer("oddment-lease-renewal", true);

  private final TableStore store;
  private final String writeId = UUID.randomUUID().toString();
  private final Path folder;
  private final TimerTask renewal;
  private boolean staged;

  private Lease(TableStore store) {
    this.store = store;
    this.folder = new Path(store.leasesFolder(), writeId);
    this.renewal =
        new TimerTask() {
          @Override
          public void run() {
            renew();
          }
        };
  }

  public static Lease take(TableStore store) {
    store.requireOwnOrEmpty();
    Lease lease = new Lease(store);
    try {
      store.write(new Path(lease.folder, GRANT), new byte[0]);
    } catch (IOException e) {
      throw TableErrors.storage(store.location(), e);
    }
    long minute = Duration.ofMinutes(1).toMillis();
    RENEWALS.schedule(lease.renewal, minute, minute);
    return lease;
  }

  public String writeId() {
    return writeId;
  }

  /** Gives the lease up. After this nothing more can be published under it. */
  public void release() {
    renewal.cancel();
    try {
      revoke(store, folder);
    } catch (IOException e) {
      LOG.warn("Could not remove {}; anomaly_expire will", folder, e);
    }
  }

  /**
   * Gives up the lease of a write that may have failed, and tells whether it is known to be
   * committed. Its files go only once it is certain that it is not.
   */
  public boolean settle(Snapshot before) {
    renewal.cancel();
    try {
      revoke(store, folder);
      if (hasCommittedIn(new TableLog(store).read().runsSince(before))) {
        return true;
      }
      // A request that got no answer may still arrive.
      if (!staged || !store.commitsByCopy()) {
        store.delete(store.dataFolder(writeId));
      }
    } catch (IOException | OddmentException e) {
      LOG.warn("Could not settle write {}; anomaly_expire will remove what is left", writeId, e);
    }
    return false;
  }

  public boolean hasCommittedIn(List<Run> runs) {
    return runs.stream().anyMatch(run -> run.writeId().equals(writeId));
  }

  Path stage(byte[] content) throws IOException {
    Path file = new Path(folder, UUID.randomUUID() + ".json");
    store.write(file, content);
    staged = true;
    // Checked after writing: a revocation from now on takes the staged file with it.
    if (!store.files().exists(new Path(folder, GRANT))) {
      throw new QueryException(
          "This write to "
              + store.location()
              + " showed no sign of life for "
              + Wording.duration(LIFETIME)
              + ", so anomaly_expire removed its files. Nothing was published; run it again.");
    }
    return file;
  }

  static void revoke(TableStore store, Path folder) throws IOException {
    store.delete(new Path(folder, GRANT));
    store.delete(folder);
  }

  static boolean isWriteId(String name) {
    return name.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  }

  private void renew() {
    try {
      store.write(new Path(folder, HEARTBEAT), new byte[0]);
    } catch (IOException | RuntimeException e) {
      LOG.warn("Could not renew {}", folder, e);
    }
  }
}
