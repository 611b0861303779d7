(** * Step 11. Rounding

    All terms have one sign, so their relative errors do not add up. *)

(* The size of a term is what it takes off the error. *)
Lemma term_size n x : Rabs (series (S n) x - series n x) = error n x - error (S n) x.
Proof.
  assert (Falls : error (S n) x <= error n x) by (apply error_falls; lia). revert Falls.
  rewrite !error_eq, !series_eq. destruct (Rle_dec 0 x); intros Falls.
  - rewrite (Rabs_pos_eq x) in * by easy. rewrite Rabs_pos_eq; lra.
  - rewrite (Rabs_left x), !rest_odd in * by lra. rewrite Rabs_left1; lra.
Qed.

(* Terms that each miss by a share of their size, and by a fixed slack, give a sum that misses by no more than this. *)
Lemma sum_drift n x (computed : nat -> R) share slack :
  (forall i, (1 <= i <= n)%nat -> let term := series i x - series (i - 1) x in
     Rabs (computed i - term) <= Rabs term * share + slack) ->
  Rabs (sum_to n computed - series n x) <= (error 0 x - error n x) * share + INR n * slack.
Proof.
  induction n; intros Close.
  - unfold series. simpl. rewrite Rmult_0_r, Rminus_0_r, Rabs_R0. lra.
  - specialize (IHn (fun i Hi => Close i ltac:(lia))). specialize (Close (S n) ltac:(lia)). cbv zeta in Close.
    replace (S n - 1)%nat with n in Close by lia. rewrite term_size in Close. rewrite S_INR. cbn [sum_to].
    apply Rabs_le_between in IHn, Close. apply Rabs_le_between. lra.
Qed.

(* The claim holds for any program whose terms, and whose reference erf, are each within a relative 10^-5.
   A term is the step from one computed sum to the next. It may miss by a further 10^-7 of erf. *)
Theorem claim_survives_rounding : forall x (computed : nat -> R) reference, -5 / 2 <= x <= 5 / 2 ->
  (forall i, (1 <= i <= 14)%nat -> let term := series i x - series (i - 1) x in
     Rabs (computed i - term) <= Rabs term / 100000 + Rabs (erf x) / 10000000) ->
  Rabs (reference - erf x) <= Rabs (erf x) / 100000 ->
  Rabs (sum_to 14 computed - reference) <= 33 / 10000 * Rabs reference.
Proof.
  intros x computed reference Hx Drift%sum_drift Reference.
  rewrite error_of_none, INR_IZR_INZ in Drift. simpl Z.of_nat in Drift.
  pose proof (proj1 largest_error x Hx) as Truncation. assert (0 <= error 14 x) by apply Rabs_pos.
  pose proof (Rabs_triang_inv (erf x) reference) as Size. rewrite Rabs_minus_sym in Size.
  apply Rabs_le_between in Drift, Truncation. pose proof (proj1 (Rabs_le_between _ _) Reference).
  apply Rabs_le_between. lra.
Qed.
