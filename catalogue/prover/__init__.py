"""The search for a proof that some sentences have no model among the IBSLs, or for a model.

Nothing here is trusted. A proof goes to `proofs.checker`, and a model to the ordinary evaluator.

    refutation         the main loop, `Prover`: start here
    lines              the formulas that it derives, each with its reason
    ground_solvers     its two SAT solvers: one guesses equations, and one tests the guess
    candidate_models   evaluating sentences in the algebra that realises a guess
    partial_tables     what a guess says about added operations and relations
    extraction         from a finished search to a proof
    smallest_model     the search for a smallest model, beside the main loop
    point_constraints  what a ground formula demands of the points of such a model
    valid_laws         recognising the conditions that hold in every IBSL

A second search proves laws of added operations:

    equational_search   its schedule, and the assembly of its proof: start here
    horn_rules          the premises as rules
    saturation          adding instances of the rules in rounds
    congruence_closure  which ground terms are equal, given those instances
    elements            the elements and partial tables of a closure, with their weights
    matching            choosing the next instances
    lemma_discovery     finding lemmas, among those that `lemma_candidates` lists
    derivations         from a closure to the few lines of a proof
"""
