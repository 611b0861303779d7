(* This file has the definitions, and what is proved about them. The proofs are in the file that is loaded below.
   Equation numbers are those of Soch (2015), arXiv:1512.04858. *)

(* Loading Coquelicot gives the first warning. Rocq 9 prefers "From Stdlib", which Coq 8 lacks. *)
Set Warnings "-ambiguous-paths,-unknown-warning,-deprecated-from-Coq".
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(* Eq. 5. *)
Definition erf (x : R) : R := 2 / sqrt PI * RInt (fun t => exp (- t ^ 2)) 0 x.

(* Eq. 3. *)
Definition phi (x : R) : R := / sqrt (2 * PI) * exp (- x ^ 2 / 2).

(* (2i - 1)!! *)
Fixpoint odd_factorial (i : nat) : R :=
  match i with O => 1 | S k => (2 * INR k + 1) * odd_factorial k end.

(* term 1 + ... + term n *)
Fixpoint sum_to (n : nat) (term : nat -> R) : R :=
  match n with O => 0 | S k => sum_to k term + term n end.

(* Eq. 30, cut off after n terms. *)
Definition series (n : nat) (x : R) : R :=
  2 / sqrt PI * exp (- x ^ 2) * sum_to n (fun i => 2 ^ (i - 1) * x ^ (2 * i - 1) / odd_factorial i).

Definition error (n : nat) (x : R) : R := Rabs (series n x - erf x).

(* The relative error is at most the bound on [a, b]. As a product, this covers x = 0. *)
Definition within (n : nat) (a b bound : R) : Prop :=
  forall x, a <= x <= b -> error n x <= bound * Rabs (erf x).

(* Eq. 1. *)
Definition density (mu sigma x : R) : R := / (sqrt (2 * PI) * sigma) * exp (- ((x - mu) / sigma) ^ 2 / 2).

(* Eq. 2: p is the integral of the density from minus infinity to x. *)
Definition is_cdf (mu sigma x p : R) : Prop := is_lim (fun a => RInt (density mu sigma) a x) m_infty p.

(* Eq. 25, cut off after n terms. *)
Definition cdf_series (n : nat) (z : R) : R :=
  phi z * sum_to n (fun i => z ^ (2 * i - 1) / odd_factorial i) + 1 / 2.

(* The proofs. They are loaded but not imported, so they cannot give a name above another meaning. *)
Require Claim.

(* The paper's claim: 14 terms are within 0.33% on [-2.5, 2.5]. 13 terms are not. *)
Theorem paper_claim : within 14 (-5 / 2) (5 / 2) (33 / 10000).
Proof. exact Claim.paper_claim. Qed.
Theorem thirteen_terms_fail : ~ within 13 (-5 / 2) (5 / 2) (33 / 10000).
Proof. exact Claim.thirteen_terms_fail. Qed.
Theorem fourteen_or_more : forall n, within n (-5 / 2) (5 / 2) (33 / 10000) <-> (14 <= n)%nat.
Proof. exact Claim.fourteen_or_more. Qed.

(* The largest error of 14 terms lies between 0.32764% and 0.32765%. *)
Theorem largest_error :
  within 14 (-5 / 2) (5 / 2) (32765 / 10000000) /\ ~ within 14 (-5 / 2) (5 / 2) (32764 / 10000000).
Proof. exact Claim.largest_error. Qed.

(* More terms help, a larger x has a larger relative error, and -x is like x. *)
Theorem more_terms_help : forall n x, x <> 0 -> error (S n) x < error n x.
Proof. exact Claim.more_terms_help. Qed.
Theorem error_grows : forall n x y, (1 <= n)%nat -> 0 < x < y -> error n x / erf x < error n y / erf y.
Proof. exact Claim.error_grows. Qed.
Theorem error_is_symmetric : forall n x, error n (- x) = error n x /\ erf (- x) = - erf x.
Proof. exact Claim.error_is_symmetric. Qed.

(* 20 terms alone do not do, but 1 may stand for erf beyond 2.5. *)
Theorem twenty_terms_need_the_switch :
  ~ within 20 (-4) 4 (33 / 10000) /\ forall x, 5 / 2 <= x -> Rabs (1 - erf x) <= 33 / 10000 * erf x.
Proof. exact Claim.twenty_terms_need_the_switch. Qed.

(* The paper's method, eq. 12, with both integrals taken from 0: n terms and a remainder. *)
Theorem sum_with_remainder : forall n x,
  RInt phi 0 x = phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)
    + / sqrt (2 * PI) * RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x.
Proof. exact Claim.sum_with_remainder. Qed.

(* The limits that the paper assumes: eq. 14, with the integral taken from 0, and eq. 22. *)
Theorem remainder_vanishes : forall x,
  is_lim_seq (fun n => RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x) 0.
Proof. exact Claim.remainder_vanishes. Qed.
Theorem last_term_vanishes : forall x, is_lim_seq (fun n => x ^ (2 * n) / odd_factorial n) 0.
Proof. exact Claim.last_term_vanishes. Qed.

(* Eq. 15, with c = 0, and eq. 24. *)
Theorem antiderivative_converges : forall x,
  is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (RInt phi 0 x).
Proof. exact Claim.antiderivative_converges. Qed.
Theorem derivative_is_density : exists T : R -> R, forall x,
  is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (T x) /\ is_derive T x (phi x).
Proof. exact Claim.derivative_is_density. Qed.

(* Eq. 27, of which eq. 25 is the case mu = 0, sigma = 1; then eq. 29 and eq. 30. *)
Theorem cdf_converges : forall mu sigma x, 0 < sigma ->
  exists p : R, is_cdf mu sigma x p /\ is_lim_seq (fun n => cdf_series n ((x - mu) / sigma)) p.
Proof. exact Claim.cdf_converges. Qed.
Theorem erf_from_cdf : forall x, is_cdf 0 1 (sqrt 2 * x) ((erf x + 1) / 2).
Proof. exact Claim.erf_from_cdf. Qed.
Theorem series_converges : forall x, is_lim_seq (fun n => series n x) (erf x).
Proof. exact Claim.series_converges. Qed.

(* The bound does not carry over to the left tail: there 14 terms err by more than 800%. *)
Theorem left_tail_fails : forall p, is_cdf 0 1 (- (5 / 2) * sqrt 2) p ->
  0 < p /\ 8 * p < Rabs (cdf_series 14 (- (5 / 2) * sqrt 2) - p).
Proof. exact Claim.left_tail_fails. Qed.

(* The claim holds for any program whose terms, and whose reference erf, are each within a relative 10^-5.
   A term is the step from one computed sum to the next. It may miss by a further 10^-7 of erf. *)
Theorem claim_survives_rounding : forall x (computed : nat -> R) reference, -5 / 2 <= x <= 5 / 2 ->
  (forall i, (1 <= i <= 14)%nat -> let term := series i x - series (i - 1) x in
     Rabs (computed i - term) <= Rabs term / 100000 + Rabs (erf x) / 10000000) ->
  Rabs (reference - erf x) <= Rabs (erf x) / 100000 ->
  Rabs (sum_to 14 computed - reference) <= 33 / 10000 * Rabs reference.
Proof. exact Claim.claim_survives_rounding. Qed.

(* This run: the fewest terms that stay within 0.33% on [-2.5, 2.5]. *)
Theorem fewest_terms : forall n, (1 <= n)%nat -> within n (-2.5) 2.5 0.0033 <-> (14 <= n)%nat.
Proof. replace within with Claim.within by reflexivity. exact Claim.fewest_terms. Qed.

(* This prints every axiom on which any of the theorems rests. *)
Definition everything := (paper_claim, thirteen_terms_fail, fourteen_or_more, largest_error, more_terms_help,
  error_grows, error_is_symmetric, twenty_terms_need_the_switch, sum_with_remainder, remainder_vanishes,
  last_term_vanishes, antiderivative_converges, derivative_is_density, cdf_converges, erf_from_cdf, series_converges,
  left_tail_fails, claim_survives_rounding, fewest_terms).
Print Assumptions everything.
