package io.dovetail.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.apache.commons.math3.random.MersenneTwister;

/**
 * Seeded random numbers. The stream is that of Python's {@code random.Random(seed)}, so the tables
 * can be reproduced without a JVM; {@link StrictMath} keeps it the same on every machine.
 */
final class Draws {
  private static final double RATIO_BOUND = 4 * StrictMath.exp(-0.5) / Math.sqrt(2);

  private final MersenneTwister twister;
  private double spareNormal = Double.NaN;

  Draws(String seed) {
    byte[] text = seed.getBytes(UTF_8);
    BigInteger key = new BigInteger(1, text).shiftLeft(512).or(new BigInteger(1, sha512(text)));
    int[] words = new int[(key.bitLength() + 31) / 32];
    Arrays.setAll(words, i -> key.shiftRight(32 * i).intValue());
    twister = new MersenneTwister(words);
  }

  /** Uniform in [0, 1), with 53 random bits. */
  double uniform() {
    int high = twister.nextInt() >>> 5;
    int low = twister.nextInt() >>> 6;
    return (high * 0x1p26 + low) * 0x1p-53;
  }

  int below(int bound) {
    return (int) (uniform() * bound);
  }

  /** With both ends included, by rejecting the bits that give too much. */
  int between(int least, int most) {
    int count = most - least + 1;
    int drawn;
    do {
      drawn = twister.nextInt() >>> Integer.numberOfLeadingZeros(count);
    } while (drawn >= count);
    return least + drawn;
  }

  /** By the Box-Muller transform, which yields two values at a time. */
  double normal(double mean, double deviation) {
    double z = spareNormal;
    spareNormal = Double.NaN;
    if (Double.isNaN(z)) {
      double angle = uniform() * (2 * Math.PI);
      double radius = Math.sqrt(-2 * StrictMath.log(1 - uniform()));
      z = StrictMath.cos(angle) * radius;
      spareNormal = StrictMath.sin(angle) * radius;
    }
    return mean + z * deviation;
  }

  /** By Kinderman and Monahan's ratio of uniforms. */
  double logNormal(double mu, double sigma) {
    while (true) {
      double numerator = RATIO_BOUND * (uniform() - 0.5);
      double denominator = 1 - uniform();
      double z = numerator / denominator;
      if (z * z / 4 <= -StrictMath.log(denominator)) {
        return StrictMath.exp(mu + z * sigma);
      }
    }
  }

  /** An index, drawn by weights that are given as running totals. */
  int weighted(double[] totals) {
    int last = totals.length - 1;
    int found = Arrays.binarySearch(totals, 0, last, uniform() * totals[last]);
    return found < 0 ? -found - 1 : found + 1;
  }

  private static byte[] sha512(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-512").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
