package homburg.disseminators.sound;

import java.util.Arrays;

/** The power spectrum of a Hann window, by a radix-2 Fourier transform. Not thread-safe. */
final class Spectrum {
  private final int size;
  private final float[] cosines;
  private final float[] sines;
  private final float[] real;
  private final float[] imaginary;
  private final float[] power;

  /** The size is a power of two. */
  Spectrum(int size) {
    this.size = size;
    cosines = new float[size];
    sines = new float[size];
    real = new float[size];
    imaginary = new float[size];
    power = new float[size / 2];
    for (int i = 0; i < size; i++) {
      cosines[i] = (float) Math.cos(2 * Math.PI * i / size);
      sines[i] = (float) -Math.sin(2 * Math.PI * i / size);
    }
  }

  /** One value for each frequency below half the sample rate, valid until the next call. */
  float[] of(float[] samples) {
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      real[Integer.reverse(i) >>> shift] = samples[i] * (1 - cosines[i]);
    }
    Arrays.fill(imaginary, 0);
    for (int half = 1; half < size; half *= 2) {
      int step = size / (2 * half);
      for (int k = 0; k < half; k++) {
        float cosine = cosines[k * step];
        float sine = sines[k * step];
        for (int even = k; even < size; even += 2 * half) {
          int odd = even + half;
          float re = real[odd] * cosine - imaginary[odd] * sine;
          float im = real[odd] * sine + imaginary[odd] * cosine;
          real[odd] = real[even] - re;
          imaginary[odd] = imaginary[even] - im;
          real[even] += re;
          imaginary[even] += im;
        }
      }
    }
    for (int i = 0; i < power.length; i++) {
      power[i] = Math.min(Float.MAX_VALUE, real[i] * real[i] + imaginary[i] * imaginary[i]);
    }
    return power;
  }
}
