package io.oddment.cli;

import io.oddment.core.Wording;
import io.oddment.watch.store.Acknowledgement;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code oddment acknowledge}. */
@Command(
    name = "acknowledge",
    sortOptions = false,
    exitCodeOnExecutionException = WatchCommand.COULD_NOT_RUN,
    description =
        "Records what a person says of an incident. The next run of the watch follows it.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class AcknowledgeCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "STORE", description = "The folder of the watch.")
  String store;

  @Parameters(index = "1", paramLabel = "INCIDENT", description = "Its number.")
  long incident;

  @Option(
      names = "--verdict",
      required = true,
      paramLabel = "WORD",
      description =
          "fault (it is being mended; never learn it), one_off (it was meant, once), new_normal (it"
              + " was meant, and stays), mute or unmute.")
  Acknowledgement.Verdict verdict;

  @Option(names = "--note", paramLabel = "TEXT", description = "Anything that others should know.")
  @Nullable String note;

  @Mixin SessionOptions sessionOptions;
  @Spec CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() {
    Acknowledgement said = new Acknowledgement(incident, verdict, note, Instant.now());
    Standing standing =
        new Store(sessionOptions.start(), store)
            .requireExists()
            .update(ledger -> ledger.acknowledge(said));
    spec.commandLine()
        .getOut()
        .println(
            "Recorded "
                + Wording.label(verdict)
                + " for incident "
                + incident
                + " of "
                + standing.incident().table()
                + ", which is "
                + Wording.label(standing.state())
                + ".");
    return 0;
  }
}
