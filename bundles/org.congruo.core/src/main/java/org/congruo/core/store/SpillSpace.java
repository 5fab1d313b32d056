package org.congruo.core.store;

/** A heap budget, with spill files for the data beyond it. Thread-safe. */
public interface SpillSpace {
  /** Keeps everything in the heap. */
  SpillSpace HEAP =
      new SpillSpace() {
        @Override
        public boolean reserve(long bytes) {
          return true;
        }

        @Override
        public void release(long bytes) {}

        @Override
        public SpillFile spillFile() {
          throw new IllegalStateException("The heap is never full");
        }

        @Override
        public int bucketPoints() {
          return USUAL_BUCKET;
        }
      };

  int USUAL_BUCKET = 1 << 19;

  /** Storage for doubles outside the heap, valid until closed. Thread-safe. */
  interface SpillFile extends AutoCloseable {
    /** Appends the first {@code count} values, and returns the position of the first. */
    long append(double[] values, int count);

    /** Overwrites stored values, starting at position {@code place}. */
    void write(long place, double[] values, int offset, int count);

    void read(long place, double[] into, int offset, int count);

    @Override
    void close();
  }

  /** Reserves heap bytes until they are released, and returns false if the budget has no room. */
  boolean reserve(long bytes);

  void release(long bytes);

  SpillFile spillFile();

  /**
   * Returns how many points are sorted in memory at a time when sorting on disk. No result depends
   * on it.
   */
  int bucketPoints();
}
