package io.oddment.datasource.log;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Publishes a staged file on a store such as S3, by a write that is refused if its name is taken.
 *
 * <p>Hadoop offers this for any S3-compatible store, and some accept the condition and ignore it.
 * So each store is probed, and where it fails the writers take turns by claims. A writer puts a
 * claim on the name in its own lease, and then looks for the claims of others. Of two that overlap,
 * at least one sees the other and steps back, provided that the store lists what has been written.
 */
final class ConditionalCreate {
  /** Both a store's capability and the option that uses it, from Hadoop 3.4.2 on. */
  static final String OPTION = "fs.option.create.conditional.overwrite";

  // Hadoop passes a store's answer on only as the text of an exception.
  private static final Pattern NAME_TAKEN = Pattern.compile("Status Code: 412|PreconditionFailed");
  private static final Pattern RACE =
      Pattern.compile("Status Code: 409|ConditionalRequestConflict");

  /** With pauses that double from 10 ms, the tries span about 20 s, which is many commits. */
  private static final int TRIES = 12;

  private static final Set<FileSystem> TRUSTED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final TableStore store;
  private final FileSystem files;
  private final Path staged;
  private final byte[] content;

  private enum Outcome {
    CREATED,
    TAKEN,
    /** Another writer is at the same name, and may yet fail. */
    CONTENDED
  }

  /** Takes a file in the folder of a lease. */
  ConditionalCreate(TableStore store, Path staged) throws IOException {
    this.store = store;
    this.files = store.files();
    this.staged = staged;
    this.content = store.read(staged);
  }

  /** False if the name is taken. */
  boolean publishAs(Path target) throws IOException {
    boolean trusted = keepsTheCondition();
    Outcome outcome = trusted ? create(target) : createUnderClaim(target);
    for (int tried = 1; outcome == Outcome.CONTENDED; tried++) {
      if (tried == TRIES) {
        throw TableErrors.contended(store.location(), target);
      }
      pause(10L << tried);
      outcome = trusted ? create(target) : createUnderClaim(target);
    }
    return outcome == Outcome.CREATED;
  }

  /** The probe writes the staged file a second time. Only a plain refusal earns trust. */
  private boolean keepsTheCondition() {
    if (!TRUSTED.contains(files)) {
      try {
        write(staged);
      } catch (IOException refusal) {
        if (refusal instanceof FileAlreadyExistsException || says(refusal, NAME_TAKEN)) {
          TRUSTED.add(files);
        }
      }
    }
    return TRUSTED.contains(files);
  }

  private Outcome create(Path target) throws IOException {
    try {
      write(target);
      return Outcome.CREATED;
    } catch (IOException refusal) {
      // Each store has its own exception for a name that is taken.
      if (files.exists(target)) {
        return Outcome.TAKEN;
      } else if (says(refusal, RACE)) {
        return Outcome.CONTENDED;
      }
      throw refusal;
    }
  }

  private Outcome createUnderClaim(Path target) throws IOException {
    Path claim = new Path(staged.getParent(), "claim-" + target.getName());
    store.write(claim, new byte[0]);
    try {
      // In this order: a rival whose claim has gone may have written the file just before.
      boolean contended = hasRival(claim);
      if (files.exists(target)) {
        return Outcome.TAKEN;
      }
      return contended ? Outcome.CONTENDED : create(target);
    } finally {
      withdraw(claim);
    }
  }

  private boolean hasRival(Path claim) throws IOException {
    for (String lease : store.names(store.leasesFolder())) {
      if (!lease.equals(claim.getParent().getName())
          && files.exists(new Path(new Path(store.leasesFolder(), lease), claim.getName()))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The entry may have landed, so this must not fail. The claim goes with its lease at the latest.
   */
  private void withdraw(Path claim) {
    try {
      store.delete(claim);
    } catch (IOException e) {
      org.slf4j.LoggerFactory.getLogger(ConditionalCreate.class)
          .warn("Could not remove {}", claim, e);
    }
  }

  private void write(Path target) throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = files.createFile(target);
    builder.must(OPTION, true);
    try (OutputStream out = builder.build()) {
      out.write(content);
    }
  }

  private static boolean says(IOException refusal, Pattern answer) {
    return ExceptionUtils.getThrowableList(refusal).stream()
        .anyMatch(cause -> answer.matcher(cause.toString()).find());
  }

  /** For a random time, so that two writers that met do not meet again. */
  private static void pause(long mostMillis) throws IOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextLong(mostMillis));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the commit was interrupted");
    }
  }
}
