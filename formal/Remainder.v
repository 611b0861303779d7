(** * Notation

    Eq. 15 and eq. 30 are one series with a parameter k, which is 1 for the
    normal density and 2 for erf. Their constant factors are left out. *)

Definition bell (k x : R) : R := exp (- k * x ^ 2 / 2).
Definition term (k x : R) (i : nat) : R := k ^ (i - 1) * x ^ (2 * i - 1) / odd_factorial i.
Definition weight (k : R) (n : nat) (x : R) : R := (k * x ^ 2) ^ n / odd_factorial n.

(* What n terms leave out of the integral. So [rest k 0] is the integral itself. *)
Definition rest (k : R) (n : nat) (x : R) : R := RInt (bell k) 0 x - bell k x * sum_to n (term k x).

(* A double factorial is positive. *)
Lemma odd_factorial_pos n : 0 < odd_factorial n.
Proof. induction n; simpl; [lra | pose proof (pos_INR n); nra]. Qed.

(* So is an exponential. *)
Lemma bell_pos k x : 0 < bell k x.
Proof. apply exp_pos. Qed.

(* A term is a multiple of the weight before it. *)
Lemma term_eq k x n : term k x (S n) = x * weight k n x / (2 * INR n + 1).
Proof.
  unfold term, weight. replace (S n - 1)%nat with n by lia. replace (2 * S n - 1)%nat with (S (2 * n)) by lia.
  rewrite <- tech_pow_Rmult, pow_mult, Rpow_mult_distr. cbn [odd_factorial].
  pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra.
Qed.

(* Each weight follows from the one before. *)
Lemma weight_next k n x : weight k (S n) x = weight k n x * (k * x ^ 2) / (2 * INR n + 1).
Proof.
  unfold weight. rewrite <- (tech_pow_Rmult _ n). cbn [odd_factorial].
  pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra.
Qed.

(* A weight is positive to the right of 0. *)
Lemma weight_pos k n x : 0 < k -> 0 < x -> 0 < weight k n x.
Proof. intros. apply Rdiv_lt_0_compat, odd_factorial_pos. apply pow_lt, Rmult_lt_0_compat, pow_lt; assumption. Qed.

(* Every weight but the first grows with x. *)
Lemma weight_grows k n x y : 0 < k -> 0 < x < y -> weight k (S n) x < weight k (S n) y.
Proof.
  intros Hk H. apply Rmult_lt_compat_r; [apply Rinv_0_lt_compat, odd_factorial_pos |].
  assert (Hq : 0 < k * x ^ 2 < k * y ^ 2) by (assert (0 < x ^ 2 < y ^ 2) by nra; nra).
  revert Hq. generalize (k * x ^ 2) (k * y ^ 2). intros p q Hq.
  pose proof (pow_lt p n). pose proof (pow_incr p q n). simpl. nra.
Qed.

(* The mean value theorem, which is the only calculus used after step 1. *)
Lemma mean_value (f f' : R -> R) x y : x < y -> (forall t, x <= t <= y -> is_derive f t (f' t)) ->
  exists t, x < t < y /\ f y - f x = f' t * (y - x).
Proof.
  intros Hxy Hf. destruct (MVT_cor2 f f' x y Hxy) as [t [? ?]]; [| now exists t].
  intros. now apply is_derive_Reals, Hf.
Qed.

(* A function with a positive derivative grows. *)
Lemma increasing (f f' : R -> R) x y : x < y -> (forall t, x <= t <= y -> is_derive f t (f' t)) ->
  (forall t, x < t < y -> 0 < f' t) -> f x < f y.
Proof. intros Hxy Hf Hpos. destruct (mean_value f f' x y Hxy Hf) as [t [Ht E]]. specialize (Hpos t Ht). nra. Qed.

(** * Step 1. The sum telescopes *)

(* [bell] has a derivative, so it is continuous. *)
Lemma bell_continuous k x : continuous (bell k) x.
Proof. apply (ex_derive_continuous (bell k)). unfold bell. now auto_derive. Qed.

(* Being continuous, it can be integrated. *)
Lemma bell_integrable k x y : ex_RInt (bell k) x y.
Proof. apply (ex_RInt_continuous (bell k)). intros. apply bell_continuous. Qed.

(* One more term takes that term off what is left out. *)
Lemma rest_next k n x : rest k (S n) x = rest k n x - bell k x * term k x (S n).
Proof. unfold rest. cbn [sum_to]. ring. Qed.

(* A term's derivative is the difference of two neighbouring weights. *)
Lemma term_derivative k n x :
  is_derive (fun x => bell k x * term k x (S n)) x (bell k x * (weight k n x - weight k (S n) x)).
Proof.
  pose proof (odd_factorial_pos n). pose proof (pos_INR n).
  apply (is_derive_ext (fun x => bell k x * (x * weight k n x / (2 * INR n + 1)))); [intros; now rewrite term_eq |].
  rewrite weight_next. unfold bell, weight. auto_derive; [easy |].
  change (- k * (x * (x * 1)) * / 2) with (- k * x ^ 2 / 2). generalize (exp (- k * x ^ 2 / 2)). intros e.
  destruct n; [simpl; field | cbn [Nat.pred pow]; field; lra].
Qed.

(* Those differences cancel, and leave the last weight. *)
Lemma rest_derivative k n x : is_derive (rest k n) x (bell k x * weight k n x).
Proof.
  induction n.
  - apply (is_derive_ext (fun x => RInt (bell k) 0 x)).
    { intros. unfold rest. cbn [sum_to]. now rewrite Rmult_0_r, Rminus_0_r. }
    replace (bell k x * weight k 0 x) with (bell k x) by (unfold weight; simpl; field).
    apply (is_derive_RInt (bell k) _ 0), bell_continuous.
    apply filter_forall. intros. apply (RInt_correct (bell k)), bell_integrable.
  - apply (is_derive_ext (fun x => rest k n x - bell k x * term k x (S n))); [intros; now rewrite rest_next |].
    replace (bell k x * weight k (S n) x)
      with (bell k x * weight k n x - bell k x * (weight k n x - weight k (S n) x)) by ring.
    apply (is_derive_minus (rest k n)); [exact IHn | apply term_derivative].
Qed.

(* Differentiates an expression that is built from [rest]. *)
Ltac differentiate :=
  auto_derive;
  [ repeat split; try (eexists; apply rest_derivative)
  | rewrite !(is_derive_unique _ _ _ (rest_derivative _ _ _)) ].

(* Nothing is left out at 0. *)
Lemma rest_at_0 k n : rest k n 0 = 0.
Proof.
  induction n; [| rewrite rest_next, IHn, term_eq; unfold Rdiv; ring].
  unfold rest. rewrite RInt_point. unfold zero. simpl. ring.
Qed.

(* To the right of 0, something always is. *)
Lemma rest_pos k n x : 0 < k -> 0 < x -> 0 < rest k n x.
Proof.
  intros Hk Hx. rewrite <- (rest_at_0 k n) at 1. eapply increasing; [exact Hx | intros; apply rest_derivative |].
  intros t Ht. apply Rmult_lt_0_compat; [apply bell_pos | now apply weight_pos].
Qed.

(* [rest] is odd, since its derivative is even. *)
Lemma rest_odd k n x : rest k n (- x) = - rest k n x.
Proof.
  assert (Constant : forall a b, a < b -> rest k n b + rest k n (- b) = rest k n a + rest k n (- a)).
  { intros a b H. destruct (mean_value (fun t => rest k n t + rest k n (- t)) (fun _ => 0) a b H) as [_ [_ E]]; [| lra].
    intros t _. differentiate. unfold bell, weight. replace ((- t) ^ 2) with (t ^ 2); ring. }
  destruct (Rtotal_order x 0) as [H%Constant | [-> | H%Constant]]; rewrite Ropp_0, rest_at_0 in *; lra.
Qed.

(* So it is enough to look at x > 0. *)
Lemma rest_abs k n x : 0 < k -> Rabs (rest k n x) = rest k n (Rabs x).
Proof.
  intros Hk. destruct (Rtotal_order x 0) as [Hx | [-> | Hx]].
  - pose proof (rest_odd k n x). pose proof (rest_pos k n (- x) Hk). rewrite !Rabs_left; lra.
  - now rewrite Rabs_R0, rest_at_0, Rabs_R0.
  - pose proof (rest_pos k n x Hk Hx). rewrite !Rabs_pos_eq; lra.
Qed.
