package io.oddment.core.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedTest {
  private final Random random = new Random(1);

  /** Returns the bytes that each value takes. */
  private static double assertKept(double[] values) {
    WordWriter out = new WordWriter();
    Packed.write(out, values);
    WordReader in = new WordReader(out.toBytes());
    assertThat(Arrays.stream(Packed.readDoubles(in)).boxed())
        .isEqualTo(Arrays.stream(values).boxed().toList());
    assertThat(in.remaining()).isZero();
    return (double) out.toBytes().length / values.length;
  }

  /** The differences 5, 9 and 7 are 5 more than 0, 4 and 2, which are twice 0, 2 and 1. */
  @Test
  void theWordsAreThoseOfTheSpecification() {
    WordWriter out = new WordWriter();
    Packed.write(out, new double[] {1.0, 1.5, 2.4, 3.1});
    assertThat(out.toWords()).containsExactly(4, 1, 10, 5, 256 + 2, 0b01_10_00);
  }

  @Test
  void numbersOfEveryWidthAndLengthComeBack() {
    for (int width = 1; width <= Long.SIZE; width++) {
      for (int length : new int[] {0, 1, 2, 65, 128, 129, 300}) {
        int unused = Long.SIZE - width;
        int shift = random.nextInt(unused + 1);
        long[] numbers = random.longs(length).map(bits -> bits >> unused << shift).toArray();
        WordWriter out = new WordWriter();
        Packed.write(out, numbers);
        WordReader in = new WordReader(out.add(7).toBytes());
        assertThat(Packed.readLongs(in)).isEqualTo(numbers);
        assertThat(in.nextLong()).isEqualTo(7);
      }
    }
  }

  @Test
  void oddValuesComeBackBitForBit() {
    for (double odd :
        new double[] {-0.0, 0.1 + 0.2, 1e-9, 1e-10, 0x1p63, -0x1p63, 1e140, Double.MIN_VALUE}) {
      assertKept(new double[] {odd});
      assertKept(new double[] {1.25, odd, -3, -odd});
    }
  }

  @Test
  void readingsTakeAboutTheBytesThatTheirDigitsNeed() {
    double[] noise = DoubleStream.generate(() -> 50 + random.nextGaussian()).limit(5000).toArray();
    assertThat(assertKept(noise)).isLessThan(7);
    assertThat(assertKept(Arrays.stream(noise).map(value -> (float) value).toArray()))
        .isLessThan(3.5);
    assertThat(
            assertKept(
                Arrays.stream(noise).map(value -> Math.round(100 * value) / 100.0).toArray()))
        .isLessThan(1.7);
    assertThat(assertKept(IntStream.range(0, 5000).asDoubleStream().toArray())).isLessThan(0.3);
  }
}
