-- The paper's table of counts to size 23, beside the true counts
SELECT n, n_product AS published, algebras AS correct
FROM spectrum
WHERE n <= 23
ORDER BY n
