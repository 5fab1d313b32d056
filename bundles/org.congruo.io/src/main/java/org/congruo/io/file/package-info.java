/**
 * What all readers share: checks of input files, the record of what a job reads, text and JSON.
 * Start at {@link org.congruo.io.file.InputFiles}.
 */
package org.congruo.io.file;
