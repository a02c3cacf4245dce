package io.oddment.core.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits ARIMA models to one window of finite readings. The work is bounded, and every window gives a
 * finite forecast: a constant one forecasts itself with a standard error of 0.
 */
public final class Arima {
  public static final int MAX_SEARCHED_ORDER = 3;

  private static final int READINGS_PER_PARAMETER = 3;

  // A search stops when a step gains less log-likelihood than this. Ranking the orders needs less
  // precision than forecasting with the best one does.
  private static final double RANKING_TOLERANCE = 1e-2;
  private static final double FINAL_TOLERANCE = 1e-6;

  /**
   * Starting points for a model with one coefficient. On a short window its likelihood often has
   * two peaks, so the search starts from the best of these.
   */
  private static final double[] FIRST_GUESSES = {0, -0.5, 0.5, -0.95, 0.95};

  private final int differences;
  private final double[] series;
  private final double offset;
  private final double scale;
  private final double carried;

  private Arima(double[] values, int differences) {
    this.differences = differences;
    this.series = difference(values, differences);
    this.offset = differences == 0 ? values[0] : 0;
    double largest = 0;
    for (double value : series) {
      largest = Math.max(largest, Math.abs(value - offset));
    }
    this.scale = largest > 0 ? largest : 1;
    for (int t = 0; t < series.length; t++) {
      series[t] = (series[t] - offset) / scale;
    }
    int last = values.length - 1;
    this.carried =
        switch (differences) {
          case 0 -> offset;
          case 1 -> values[last];
          default -> 2 * values[last] - values[last - 1];
        };
  }

  /** Fits the given order, to at least {@link Order#leastReadings} values. */
  public static ArimaFit fit(double[] values, Order order) {
    Arima arima = new Arima(values, order.d());
    Candidate[][] nested = arima.fitNested(order.p(), order.q(), Integer.MAX_VALUE);
    Candidate grown = nested[order.p()][order.q()];
    Candidate fresh =
        arima.refine(order.p(), order.q(), List.of(new double[order.p() + order.q()]));
    return arima.finish(fresh.squares() < grown.squares() ? fresh : grown);
  }

  /** Chooses d by the KPSS test, then p and q, each at most 3, by the lowest AIC. */
  public static ArimaFit select(double[] values) {
    return select(values, Kpss.differencesNeeded(values));
  }

  static ArimaFit select(double[] values, int differences) {
    Arima arima = new Arima(values, differences);
    return arima.finish(arima.best(MAX_SEARCHED_ORDER, MAX_SEARCHED_ORDER));
  }

  /** Chooses p and q by the lowest AIC, with coefficients only as exact as that choice needs. */
  public static ArimaFit selectRoughly(double[] values, int differences, int maxP, int maxQ) {
    Arima arima = new Arima(values, differences);
    return arima.fitOf(arima.best(maxP, maxQ));
  }

  /**
   * The order with the lowest AIC, among those with at most one parameter for every three
   * differenced readings.
   */
  private Candidate best(int maxP, int maxQ) {
    int length = series.length;
    int maxTerms = Math.max(0, length / READINGS_PER_PARAMETER - (differences == 0 ? 1 : 0));
    Candidate[][] nested = fitNested(Math.min(maxP, maxTerms), Math.min(maxQ, maxTerms), maxTerms);
    Candidate best = nested[0][0];
    for (Candidate[] row : nested) {
      for (Candidate candidate : row) {
        if (candidate.relativeAic(length) < best.relativeAic(length)) {
          best = candidate;
        }
      }
    }
    return best;
  }

  /**
   * Fits every order up to the limits, indexed by p and q. The search for (p, q) starts from the
   * better of the fits (p - 1, q) and (p, q - 1), so its result is never worse than either.
   */
  private Candidate[][] fitNested(int maxP, int maxQ, int maxTerms) {
    Candidate[][] fits = new Candidate[maxP + 1][];
    for (int p = 0; p <= maxP; p++) {
      fits[p] = new Candidate[Math.min(maxQ, maxTerms - p) + 1];
      for (int q = 0; q < fits[p].length; q++) {
        List<double[]> starts = new ArrayList<>();
        if (p + q == 0) {
          starts.add(new double[0]);
        } else if (p + q == 1) {
          for (double guess : FIRST_GUESSES) {
            starts.add(new double[] {guess});
          }
        } else {
          if (p > 0) {
            starts.add(withZeroAt(fits[p - 1][q].partials(), p - 1));
          }
          if (q > 0) {
            starts.add(withZeroAt(fits[p][q - 1].partials(), p + q - 1));
          }
        }
        fits[p][q] = refine(p, q, starts);
      }
    }
    return fits;
  }

  private Candidate refine(int p, int q, List<double[]> starts) {
    ArmaLikelihood likelihood = new ArmaLikelihood(series, p, q, differences == 0);
    LikelihoodSearch search = new LikelihoodSearch(likelihood, p + q);
    double[] best = starts.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; starts.size() > 1 && i < starts.size(); i++) {
      double squares = search.squaresAt(starts.get(i));
      if (squares < least) {
        least = squares;
        best = starts.get(i);
      }
    }
    return new Candidate(p, q, best, search.minimize(best, RANKING_TOLERANCE), likelihood, search);
  }

  private ArimaFit finish(Candidate candidate) {
    candidate.search().minimize(candidate.partials(), FINAL_TOLERANCE);
    return fitOf(candidate);
  }

  private ArimaFit fitOf(Candidate candidate) {
    double squares = candidate.search().squaresAt(candidate.partials());
    ArmaLikelihood likelihood = candidate.likelihood();
    int n = series.length;
    return new ArimaFit(
        new Order(candidate.p(), differences, candidate.q()),
        likelihood.ar(),
        likelihood.ma(),
        offset + scale * likelihood.mean(),
        -n / 2.0 * (Math.log(2 * Math.PI * squares / n) + 1) - n * Math.log(scale),
        carried + scale * likelihood.forecast(),
        scale * likelihood.standardError());
  }

  private static double[] withZeroAt(double[] values, int position) {
    double[] longer = new double[values.length + 1];
    System.arraycopy(values, 0, longer, 0, position);
    System.arraycopy(values, position, longer, position + 1, values.length - position);
    return longer;
  }

  static double[] difference(double[] values, int times) {
    double[] result = values.clone();
    for (int round = 1; round <= times; round++) {
      for (int t = 0; t < values.length - round; t++) {
        result[t] = result[t + 1] - result[t];
      }
    }
    return Arrays.copyOf(result, values.length - times);
  }

  static double mean(double[] values) {
    double total = 0;
    for (double value : values) {
      total += value;
    }
    return total / values.length;
  }

  private record Candidate(
      int p,
      int q,
      double[] partials,
      double squares,
      ArmaLikelihood likelihood,
      LikelihoodSearch search) {
    double relativeAic(int length) {
      return length * Math.log(squares) + 2 * (p + q);
    }
  }
}
