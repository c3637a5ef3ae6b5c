-- The smallest shapes whose N-product is not their number of algebras
SELECT n, sizes, n_product, algebras
FROM shapes
WHERE n_product < algebras AND trivial = 0
  AND n IN (SELECT n FROM progress WHERE stage = 'shapes' AND done = total)
ORDER BY n, partition, permutation
LIMIT 20
