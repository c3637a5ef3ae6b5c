-- By how much the N-product falls short at each size
SELECT n, n_product, algebras, algebras - n_product AS missed,
       round(100.0 * n_product / algebras, 2) AS percent
FROM spectrum
WHERE n % 2 = 0
ORDER BY n
