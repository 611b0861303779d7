(* Soch (2015), arXiv:1512.04858, claims that 14 terms of his series for erf (eq. 30) have a relative error
   of at most 0.33% on [-2.5, 2.5]. This file proves that from Coq's standard library alone.

   To check it, run `coqc Bound.v`. Part 1 has the definitions, and part 3, at the end, has the theorem.
   Between them, part 2 has only helpers with new names and lemmas about them. *)

(* Rocq 9 would warn that it prefers "From Stdlib", which Coq 8 lacks. *)
Set Warnings "-unknown-warning,-deprecated-from-Coq".
From Coq Require Import Reals Lra Lia.
(* Numbers and signs such as + and <= are those of the real numbers. *)
Open Scope R_scope.

(** * Part 1. The definitions *)

(* The function under erf's integral is continuous. *)
Lemma continuous : continuity (fun t => exp (- t ^ 2)).
Proof. reg. Qed.

(* So it has an integral from any a to any b. The library's integral takes this fact as its argument. *)
Lemma integrable a b : Riemann_integrable (fun t => exp (- t ^ 2)) a b.
Proof.
  destruct (Rle_dec a b) as [Forwards | Backwards].
  - apply continuity_implies_RiemannInt; [exact Forwards | intros; apply continuous].
  - apply RiemannInt_P1, continuity_implies_RiemannInt; [lra | intros; apply continuous].
Qed.

(* Eq. 5: 2 / sqrt(pi) times the integral of exp(-t^2) from 0 to x. *)
Definition erf (x : R) : R := 2 / sqrt PI * RiemannInt (integrable 0 x).

(* (2i - 1)!! = 1 * 3 * ... * (2i - 1). Here S k is k + 1, and INR k is k as a real number. *)
Fixpoint odd_factorial (i : nat) : R :=
  match i with O => 1 | S k => (2 * INR k + 1) * odd_factorial k end.

(* term 1 + ... + term n *)
Fixpoint sum_to (n : nat) (term : nat -> R) : R :=
  match n with O => 0 | S k => sum_to k term + term n end.

(* Eq. 30, cut off after n terms. *)
Definition series (n : nat) (x : R) : R :=
  2 / sqrt PI * exp (- x ^ 2) * sum_to n (fun i => 2 ^ (i - 1) * x ^ (2 * i - 1) / odd_factorial i).

(* The definitions end here. Coq refuses a second definition of any of these names. *)

(** * Part 2. The proof

    For x from 0 to 2.5, erf lies above 14 terms, and below 21 terms with the last one counted twice.
    Both facts follow from comparing slopes. The two sums differ by at most 0.33% of the larger. *)

(* erf and the series share the factor 2 / sqrt(pi). Without it they are [area] and [partial]. *)
Definition bell (x : R) : R := exp (- x ^ 2).
Definition area (x : R) : R := RiemannInt (integrable 0 x).
Definition term (x : R) (i : nat) : R := 2 ^ (i - 1) * x ^ (2 * i - 1) / odd_factorial i.
Definition partial (n : nat) (x : R) : R := bell x * sum_to n (term x).

(* The share of the slope of [area] that n terms miss. *)
Definition weight (n : nat) (x : R) : R := 2 ^ n * x ^ (2 * n) / odd_factorial n.

(* A double factorial is positive. *)
Lemma odd_factorial_positive n : 0 < odd_factorial n.
Proof. induction n; simpl; [lra | pose proof (pos_INR n); nra]. Qed.

(* No weight is negative, so neither is the slope that n terms miss. *)
Lemma missed_slope_nonnegative n x : 0 <= x -> 0 <= bell x * weight n x.
Proof.
  intros Hx. apply Rmult_le_pos; [apply Rlt_le, exp_pos |].
  apply Rmult_le_pos; [| apply Rlt_le, Rinv_0_lt_compat, odd_factorial_positive].
  apply Rmult_le_pos; apply pow_le; lra.
Qed.

(* Step 1, the slopes. [derivable_pt_lim f x s] says that f has the slope s at x. *)

(* The slope of an integral is the function under it. The library proves this for [primitive], an integral
   on a closed interval. On [x - 1, x + 1], that differs from [area] by a constant. *)
Lemma area_slope x : derivable_pt_lim area x (bell x).
Proof.
  assert (Interval : x - 1 <= x + 1) by lra.
  pose (local := primitive Interval (FTC_P1 Interval (fun t _ => continuous t))).
  apply (derivable_pt_lim_locally_ext (fun y => area (x - 1) + local y) _ _ (x - 1) (x + 1)); [lra | |].
  - intros y Hy. unfold local, primitive.
    destruct (Rle_dec (x - 1) y); [| lra]. destruct (Rle_dec y (x + 1)); [| lra].
    apply RiemannInt_P26.
  - rewrite <- (Rplus_0_l (bell x)). apply derivable_pt_lim_plus; [apply derivable_pt_lim_const |].
    apply (RiemannInt_P28 (f := bell)). lra.
Qed.

(* The chain rule gives the slope of exp(-x^2). *)
Lemma bell_slope x : derivable_pt_lim bell x (bell x * - (2 * x ^ 1)).
Proof.
  apply (derivable_pt_lim_comp (fun t => - t ^ 2) exp); [| apply derivable_pt_lim_exp].
  apply (derivable_pt_lim_opp (fun t => t ^ 2)), (derivable_pt_lim_pow x 2).
Qed.

(* Term n + 1 is a constant times x^(2n + 1), so its slope is weight n. *)
Lemma term_slope n x : derivable_pt_lim (fun t => term t (S n)) x (weight n x).
Proof.
  pose proof (odd_factorial_positive n). pose proof (pos_INR n).
  pose (constant := 2 ^ n / odd_factorial (S n)).
  apply (derivable_pt_lim_ext (fun t => constant * t ^ S (2 * n))).
  - intros t. unfold term, constant, Rdiv.
    replace (S n - 1)%nat with n by lia. replace (2 * S n - 1)%nat with (S (2 * n)) by lia. ring.
  - replace (weight n x) with (constant * (INR (S (2 * n)) * x ^ (2 * n))).
    + apply (derivable_pt_lim_scal (fun t => t ^ S (2 * n))), derivable_pt_lim_pow.
    + rewrite S_INR, mult_INR. unfold weight, constant. cbn [odd_factorial INR]. field. lra.
Qed.

(* The next weight is 2x times that term. *)
Lemma weight_next n x : weight (S n) x = 2 * x * term x (S n).
Proof.
  unfold weight, term, Rdiv. replace (S n - 1)%nat with n by lia.
  replace (2 * S n)%nat with (S (2 * S n - 1)) at 1 by lia. cbn [pow]. ring.
Qed.

(* By the product rule, each term adds bell times the difference of two neighbouring weights to the slope.
   These differences cancel, and leave the first weight, which is 1, less the last. *)
Lemma partial_slope n x : derivable_pt_lim (partial n) x (bell x * (1 - weight n x)).
Proof.
  induction n as [| n Earlier].
  - apply (derivable_pt_lim_ext (fun _ => 0)); [intros; unfold partial; simpl; ring |].
    replace (bell x * (1 - weight 0 x)) with 0 by (unfold weight; simpl; field).
    apply derivable_pt_lim_const.
  - apply (derivable_pt_lim_ext (fun t => partial n t + bell t * term t (S n))).
    { intros. unfold partial. cbn [sum_to]. ring. }
    pose proof (derivable_pt_lim_mult _ _ _ _ _ (bell_slope x) (term_slope n x)) as Added.
    pose proof (derivable_pt_lim_plus _ _ _ _ _ Earlier Added) as Both.
    refine (eq_ind _ (derivable_pt_lim _ x) Both _ _). rewrite weight_next. ring.
Qed.

(* By the mean value theorem, a function that starts no higher than another and rises no faster stays below it. *)
Lemma stays_below (f g f' g' : R -> R) x : 0 <= x -> f 0 <= g 0 ->
  (forall t, derivable_pt_lim f t (f' t)) -> (forall t, derivable_pt_lim g t (g' t)) ->
  (forall t, 0 <= t <= x -> f' t <= g' t) -> f x <= g x.
Proof.
  intros [Positive | <-] Start Slope_f Slope_g Slower; [| exact Start].
  destruct (MVT_cor2 (fun t => g t - f t) (fun t => g' t - f' t) 0 x Positive) as [t [Rise Between]].
  - intros t _. apply derivable_pt_lim_minus; [apply Slope_g | apply Slope_f].
  - assert (f' t <= g' t) by (apply Slower; lra). nra.
Qed.

(* The integral starts at 0. *)
Lemma area_at_0 : area 0 = 0.
Proof. apply RiemannInt_P9. Qed.

(* Every term is an odd power of x, so each sum changes its sign with x. *)
Lemma partial_odd n x : partial n (- x) = - partial n x.
Proof.
  assert (Square : (- x) ^ 2 = x ^ 2) by ring.
  unfold partial, bell. rewrite Square, Ropp_mult_distr_r. f_equal.
  induction n as [| n Earlier]; cbn [sum_to]; [ring |]. rewrite Earlier. unfold term, Rdiv.
  replace (2 * S n - 1)%nat with (S (2 * n)) by lia. rewrite <- !tech_pow_Rmult, !pow_mult, Square. ring.
Qed.

(* So the sums start at 0 too. *)
Lemma partial_at_0 n : partial n 0 = 0.
Proof. pose proof (partial_odd n 0) as Odd. rewrite Ropp_0 in Odd. lra. Qed.

(* Step 2. Any number of terms lies below the integral, since they miss a part of its slope. *)
Lemma lower_bound n x : 0 <= x -> partial n x <= area x.
Proof.
  intros Hx. eapply stays_below; [exact Hx | | apply partial_slope | apply area_slope |].
  - rewrite partial_at_0, area_at_0. lra.
  - intros t [Ht _]. pose proof (missed_slope_nonnegative n t Ht). lra.
Qed.

(* Step 3. With term 21 counted twice, the sum lies above the integral. Its slope is larger by
   bell * (weight 20 - 2 * weight 21), and weight 21 is only 2x^2 / 41 times weight 20. *)
Lemma upper_bound x : 0 <= x <= 5 / 2 -> area x <= 2 * partial 21 x - partial 20 x.
Proof.
  intros Hx. eapply (stays_below area (fun t => 2 * partial 21 t - partial 20 t)); [lra | | apply area_slope | |].
  - rewrite !partial_at_0, area_at_0. lra.
  - intros t. apply derivable_pt_lim_minus; [apply derivable_pt_lim_scal |]; apply partial_slope.
  - intros t Ht. cbv beta.
    replace (weight 21 t) with (2 * t ^ 2 / 41 * weight 20 t) by (unfold weight; simpl; field).
    pose proof (missed_slope_nonnegative 20 t (proj1 Ht)). assert (t ^ 2 <= 25 / 4) by nra. nra.
Qed.

(* Step 4. The first 14 terms make up at least 99.67% of that larger sum. With x = 2.5u and u from 0 to 1,
   each odd power of u is at most the one before. The rest is linear arithmetic in those 21 powers. *)
Lemma sums_are_close x : 0 <= x <= 5 / 2 ->
  9967 / 10000 * (2 * sum_to 21 (term x) - sum_to 20 (term x)) <= sum_to 14 (term x).
Proof.
  intros Hx. replace x with (5 / 2 * (2 / 5 * x)) by field.
  assert (Hu : 0 <= 2 / 5 * x <= 1) by lra. revert Hu. generalize (2 / 5 * x). clear. intros u Hu.
  assert (Falls : forall k, 0 <= u ^ (2 + k) <= u ^ k).
  { intros k. pose proof (pow_le u k (proj1 Hu)). assert (0 <= u ^ 2 <= 1) by nra. rewrite pow_add. nra. }
  generalize (Falls 1%nat) (Falls 3%nat) (Falls 5%nat) (Falls 7%nat) (Falls 9%nat).
  generalize (Falls 11%nat) (Falls 13%nat) (Falls 15%nat) (Falls 17%nat) (Falls 19%nat).
  generalize (Falls 21%nat) (Falls 23%nat) (Falls 25%nat) (Falls 27%nat) (Falls 29%nat).
  generalize (Falls 31%nat) (Falls 33%nat) (Falls 35%nat) (Falls 37%nat) (Falls 39%nat).
  unfold term. cbn [sum_to odd_factorial INR Nat.add Nat.mul Nat.sub]. lra.
Qed.

(* Steps 2 to 4 give the claim to the right of 0, still without the common factor. *)
Lemma claim_on_the_right x : 0 <= x <= 5 / 2 -> Rabs (partial 14 x - area x) <= 33 / 10000 * Rabs (area x).
Proof.
  intros Hx. pose proof (lower_bound 14 x (proj1 Hx)). pose proof (upper_bound x Hx).
  pose proof (Rmult_le_compat_l (bell x) _ _ (Rlt_le _ _ (exp_pos _)) (sums_are_close x Hx)).
  rewrite Rabs_left1 by lra. pose proof (Rle_abs (area x)). unfold partial in *. lra.
Qed.

(* Step 5. The integral changes its sign with x too, since area x + area (-x) has the slope 0. *)
Lemma area_odd x : 0 < x -> area (- x) = - area x.
Proof.
  intros Hx.
  destruct (MVT_cor2 (fun t => area t + area (- t)) (fun t => bell t + bell (- t) * - 1) 0 x Hx) as [t [Rise _]].
  - intros t _. apply derivable_pt_lim_plus; [apply area_slope |].
    apply (derivable_pt_lim_comp Ropp area); [| apply area_slope].
    apply (derivable_pt_lim_opp id), derivable_pt_lim_id.
  - replace (bell (- t)) with (bell t) in Rise by (unfold bell; f_equal; ring).
    rewrite Ropp_0, area_at_0 in Rise. lra.
Qed.

(* So the left half of the interval is the mirror image of the right. *)
Lemma claim_on_both_sides x : -5 / 2 <= x <= 5 / 2 -> Rabs (partial 14 x - area x) <= 33 / 10000 * Rabs (area x).
Proof.
  intros Hx. destruct (Rle_dec 0 x); [apply claim_on_the_right; lra |].
  rewrite <- (Ropp_involutive x), partial_odd, area_odd, Rabs_Ropp, Rabs_minus_sym by lra.
  replace (- area (- x) - - partial 14 (- x)) with (partial 14 (- x) - area (- x)) by ring.
  apply claim_on_the_right. lra.
Qed.

(** * Part 3. The theorem *)

(* The paper's claim. Rabs is the absolute value. Written as a product, the claim covers x = 0 too. *)
Theorem paper_claim : forall x, -5 / 2 <= x <= 5 / 2 ->
  Rabs (series 14 x - erf x) <= 33 / 10000 * Rabs (erf x).
Proof.
  intros x Hx. change (erf x) with (2 / sqrt PI * area x).
  replace (series 14 x) with (2 / sqrt PI * partial 14 x) by (symmetry; apply Rmult_assoc).
  rewrite <- Rmult_minus_distr_l, !(Rabs_mult (2 / sqrt PI)).
  pose proof (claim_on_both_sides x Hx). pose proof (Rabs_pos (2 / sqrt PI)). nra.
Qed.

(* This prints every axiom on which the theorem rests. They are the four of the library's real numbers. *)
Print Assumptions paper_claim.
