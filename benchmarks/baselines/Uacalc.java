import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.uacalc.alg.*;
import org.uacalc.io.AlgebraIO;
import org.uacalc.util.IntArray;

/** Asks UACalc's own library. The arguments are a question and a .ua file. */
public class Uacalc {
  public static void main(String[] args) throws Exception {
    List<SmallAlgebra> algebras = AlgebraIO.readAlgebraListFile(args[1]);
    if (args[0].equals("derived")) {
      derive(algebras.get(0), algebras.get(1));
      return;
    }
    for (SmallAlgebra each : algebras) {
      long start = System.nanoTime();
      int count =
          args[0].equals("congruences") ? each.con().cardinality() : each.sub().cardinality();
      System.out.println("answer " + count + " " + (System.nanoTime() - start) / 1e9);
    }
  }

  /** Writes each kind of derived algebra as UACalc saves it, and again with its tables. */
  static void derive(SmallAlgebra a, SmallAlgebra b) throws Exception {
    SmallAlgebra product = new ProductAlgebra("product", List.of(a, b));
    int last = product.cardinality() - 1;
    List<IntArray> generators = new ArrayList<>(List.of(new IntArray(new int[] {0, 1, 2})));
    List<SmallAlgebra> derived = List.of(
        product,
        new PowerAlgebra("power", a, 2),
        new Subalgebra("subalgebra", product, product.sub().sg(new int[] {1, last - 1}).getArray()),
        new QuotientAlgebra("quotient", product, product.con().Cg(1, last)),
        new SubProductAlgebra(
            "subproduct", new BigProductAlgebra(List.of(a, b, a), new int[] {1, 1, 1}), generators),
        new SubProductAlgebra("subpower", new BigProductAlgebra(b, 3), generators),
        new SubProductAlgebra(
            "subpowers", new BigProductAlgebra(List.of(a, b), new int[] {2, 1}), generators));
    for (SmallAlgebra each : derived) {
      AlgebraIO.writeAlgebraFile(each, new File(each.getName() + ".ua"));
      each.makeOperationTables();
      SmallAlgebra tables = new BasicAlgebra("tables", each.cardinality(), each.operations());
      AlgebraIO.writeAlgebraFile(tables, new File(each.getName() + "-tables.ua"));
    }
  }
}
