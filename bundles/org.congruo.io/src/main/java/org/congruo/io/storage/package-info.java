/** Files that several machines share, on any file system. */
package org.congruo.io.storage;
