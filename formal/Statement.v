(* The definitions that the proofs use. A reviewer reads them in Check.v, which has
   its own copy, and `erf-audit prove --coq-check` writes one for a single statement.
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
