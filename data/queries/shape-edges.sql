-- The edges of the shape 4-8-2, with their factors
SELECT position, lower_size, upper_size, factor, edges.n_product
FROM shapes JOIN edges USING (n, partition, permutation)
WHERE n = 14 AND sizes = '4-8-2'
ORDER BY position
