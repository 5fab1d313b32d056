package org.congruo.analysis.network;

import java.nio.file.Path;
import java.util.Map;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.network.Network;
import org.congruo.io.file.Encodings;
import org.congruo.io.network.NetworkFile;
import org.congruo.io.network.NetworkOptions;
import org.jspecify.annotations.Nullable;

/**
 * How to read levelling files.
 *
 * @param fixed known heights by point
 * @param free whether to adjust as a free network, with all points defining the datum
 * @param sigmaPerKilometre the sigma of 1 km of levelling in metres, for lines that give only their
 *     length
 * @param points a table of id, x, y and approximate z
 * @param encoding the code page of the files, such as CP1250; found from each if null
 */
public record NetworkSource(
    Map<String, Double> fixed,
    boolean free,
    double sigmaPerKilometre,
    @Nullable Path points,
    @Nullable String encoding) {
  /** The default, which takes the datum and the sigmas from the file. */
  public static final NetworkSource DEFAULT = new NetworkSource(Map.of(), false, 0.001, null);

  /** Creates a source that detects the file's encoding. */
  public NetworkSource(
      Map<String, Double> fixed, boolean free, double sigmaPerKilometre, @Nullable Path points) {
    this(fixed, free, sigmaPerKilometre, points, null);
  }

  Network read(Path file) {
    Require.positive(Setting.SIGMA_KM.mention(), sigmaPerKilometre);
    Require.that(
        fixed.values().stream().allMatch(Double::isFinite),
        Message.of(Setting.FIX, " needs a finite height, as in ", Setting.FIX, " A=102.5."));
    return NetworkFile.read(
        file,
        new NetworkOptions(fixed, free, sigmaPerKilometre, points, Encodings.ofUser(encoding)));
  }
}
