package org.gflow.internal.files.hdf5;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.LinkMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The datasets of a file, each once however many names it has. Soft links are passed over, since
 * what they lead to has a name of its own.
 */
public final class Catalog {
  private static final int MOST_NODES = 10_000;

  /** The cache type of a soft link in a symbol table. */
  private static final int SOFT_LINK = 2;

  private record Node(String path, long address) {}

  private final Storage storage;
  private final Deque<Node> waiting = new ArrayDeque<>();
  private final Set<Long> seen = new HashSet<>();
  private final List<Dataset> datasets = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  /** {@code base} is the position of the file's signature. The channel must stay open. */
  public Catalog(FileChannel in, long base) throws IOException {
    storage = new Storage(in, base);
    add("", storage.root());
    while (!waiting.isEmpty()) {
      Node node = waiting.remove();
      Header header = new Header(storage, node.address());
      if (header.has(Header.DATASPACE)) {
        datasets.add(new Dataset(storage, node.path(), header));
      } else if (new Attributes(storage, header).has("MATLAB_sparse")) {
        others.add(node.path() + " is a sparse matrix");
      } else if (header.has(Header.SYMBOL_TABLE)) {
        listTable(node.path(), header.get(Header.SYMBOL_TABLE));
      } else if (header.has(Header.LINK_INFO)) {
        listLinks(node.path(), header);
      }
    }
  }

  public List<Dataset> datasets() {
    return datasets;
  }

  /** What may look like a dataset to its author, as in "/u is a sparse matrix". */
  public List<String> others() {
    return others;
  }

  private void add(String path, long address) throws IOException {
    if (seen.add(address)) {
      waiting.add(new Node(path, address));
    }
    if (seen.size() > MOST_NODES) {
      throw new IOException("it has more than " + MOST_NODES + " groups and datasets");
    }
  }

  private void listTable(String group, ByteBuffer table) throws IOException {
    BTreeV1 tree = BTreeV1.createGroupBTree(storage, storage.address(table));
    ByteBuffer names = new LocalHeap(storage, storage.address(table)).getDataBuffer();
    for (long leaf : tree.getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(storage, leaf).getSymbolTableEntries()) {
        if (entry.getCacheType() != SOFT_LINK) {
          String name = Storage.text(names.position(entry.getLinkNameOffset()));
          add(group + "/" + name, entry.getObjectHeaderAddress());
        }
      }
    }
  }

  /** A few links lie in the header, and many in a heap. */
  private void listLinks(String group, Header header) throws IOException {
    List<ByteBuffer> links = header.all(Header.LINK);
    ByteBuffer info = header.get(Header.LINK_INFO);
    long heapAddress = storage.address(info.position((info.get(1) & 1) != 0 ? 10 : 2));
    if (heapAddress != Storage.NOWHERE) {
      Heap heap = new Heap(storage, heapAddress);
      for (ByteBuffer entry : Tree.records(storage, storage.address(info))) {
        // The hash of the name comes first.
        links.add(heap.get(Storage.skip(entry, Integer.BYTES)));
      }
    }
    for (ByteBuffer bytes : links) {
      LinkMessage link = LinkMessage.fromBuffer(bytes, storage.getSuperblock());
      String path = group + "/" + link.getLinkName();
      if (link.getLinkType() == LinkMessage.LinkType.HARD) {
        add(path, link.getHardLinkAddress());
      } else if (link.getLinkType() == LinkMessage.LinkType.EXTERNAL) {
        others.add(path + " is an external link to `" + link.getExternalFile() + "`");
      }
    }
  }
}
