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

From Coq Require Import Bool PeanoNat Factorial ZArith QArith Qreals Reals Lia Lra.
Open Scope R_scope.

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

(** * Step 2. The two limits *)

(* A weight is at most a term of the exponential series, so it tends to 0. *)
Lemma weight_vanishes k x : 0 < k -> is_lim_seq (fun n => weight k n x) 0.
Proof.
  intros Hk. assert (Hq : 0 <= k * x ^ 2) by (pose proof (pow2_ge_0 x); nra).
  apply (is_lim_seq_le_le (fun _ => 0) _ (fun n => (k * x ^ 2) ^ n / INR (fact n)));
    [| apply is_lim_seq_const | apply is_lim_seq_Reals, cv_speed_pow_fact].
  intros n. split; [apply Rdiv_le_0_compat, odd_factorial_pos; now apply pow_le |].
  apply Rmult_le_compat_l; [now apply pow_le |]. apply Rinv_le_contravar; [apply INR_fact_lt_0 |].
  induction n; [simpl; lra |]. rewrite fact_simpl, mult_INR, S_INR. cbn [odd_factorial].
  pose proof (pos_INR n). pose proof (INR_fact_lt_0 n). nra.
Qed.

(* What is left out is at most x times the weight. *)
Lemma rest_small k n x : 0 < k -> 0 <= x -> rest k (S n) x <= x * weight k (S n) x.
Proof.
  intros Hk [Hx | <-]; [| rewrite rest_at_0; lra].
  destruct (mean_value _ _ 0 x Hx (fun t _ => rest_derivative k (S n) t)) as [t [Ht E]]. rewrite rest_at_0 in E.
  assert (bell k t < 1) by (rewrite <- exp_0; apply exp_increasing; assert (0 < t ^ 2) by nra; nra).
  pose proof (weight_grows k n t x Hk Ht). pose proof (weight_pos k (S n) t Hk (proj1 Ht)).
  assert (bell k t * weight k (S n) t <= weight k (S n) x) by nra. nra.
Qed.

(* So that tends to 0 too. *)
Lemma rest_vanishes k x : 0 < k -> is_lim_seq (fun n => rest k n x) 0.
Proof.
  intros Hk. apply is_lim_seq_abs_0, is_lim_seq_incr_1.
  apply (is_lim_seq_le_le (fun _ => 0) _ (fun n => Rabs x * weight k (S n) (Rabs x))); [| apply is_lim_seq_const |].
  - intros n. split; [apply Rabs_pos |]. rewrite rest_abs by easy. apply rest_small, Rabs_pos. easy.
  - rewrite <- (Rmult_0_r (Rabs x)). apply is_lim_seq_mult'; [apply is_lim_seq_const |].
    now apply (is_lim_seq_incr_1 (fun n => weight k n (Rabs x))), weight_vanishes.
Qed.

(* Sums that miss their limit by a multiple of [rest] converge to it. *)
Lemma converges k x factor limit (sums : nat -> R) : 0 < k ->
  (forall n, sums n = limit - factor * rest k n x) -> is_lim_seq sums limit.
Proof.
  intros Hk E. apply (is_lim_seq_ext _ _ _ (fun n => eq_sym (E n))).
  replace (Finite limit) with (Finite (limit - factor * 0)) by (f_equal; ring).
  apply is_lim_seq_minus', is_lim_seq_mult', rest_vanishes, Hk; apply is_lim_seq_const.
Qed.

(* With k = 1, the weight is the quotient of eq. 22. *)
Lemma weight_1 n x : weight 1 n x = x ^ (2 * n) / odd_factorial n.
Proof. unfold weight. now rewrite Rmult_1_l, pow_mult. Qed.

(* With k = 1, [bell] is the normal density without its factor. *)
Lemma bell_1 x : bell 1 x = exp (- x ^ 2 / 2).
Proof. unfold bell. f_equal. field. Qed.

(* Eq. 22. *)
Theorem last_term_vanishes : forall x, is_lim_seq (fun n => x ^ (2 * n) / odd_factorial n) 0.
Proof. intros x. apply (is_lim_seq_ext _ _ _ (fun n => weight_1 n x)), weight_vanishes. lra. Qed.

(* With k = 1, what is left out is the remainder of eq. 12, taken from 0. *)
Lemma rest_1 n x : RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x = rest 1 n x :> R.
Proof.
  apply is_RInt_unique. replace (rest 1 n x) with (rest 1 n x - rest 1 n 0) by (rewrite rest_at_0; ring).
  apply (is_RInt_derive (rest 1 n)); intros t _.
  - rewrite <- weight_1, <- bell_1, Rmult_comm. apply rest_derivative.
  - apply (ex_derive_continuous (V := R_NormedModule)). now auto_derive.
Qed.

(* Eq. 12, with both integrals taken from 0. *)
Theorem sum_with_remainder : forall n x,
  RInt phi 0 x = phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)
    + / sqrt (2 * PI) * RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x :> R.
Proof.
  intros n x.
  assert (Integral : RInt phi 0 x = / sqrt (2 * PI) * RInt (bell 1) 0 x :> R).
  { rewrite <- (RInt_scal (bell 1)) by apply bell_integrable. apply RInt_ext. intros t _. now rewrite bell_1. }
  assert (Sum : sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i) = sum_to n (term 1 x)).
  { induction n; [easy |]. cbn [sum_to]. rewrite IHn. unfold term at 3. now rewrite pow1, Rmult_1_l. }
  rewrite rest_1, Integral, Sum. unfold rest, phi. rewrite bell_1. ring.
Qed.

(* Eq. 14, with the integral taken from 0. *)
Theorem remainder_vanishes : forall x,
  is_lim_seq (fun n => RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x) 0.
Proof. intros x. apply (converges 1 x (-1)); [lra |]. intros n. rewrite rest_1. ring. Qed.

(** * Step 3. The series are right *)

(* Eq. 15, with c = 0. *)
Theorem antiderivative_converges : forall x,
  is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (RInt phi 0 x).
Proof.
  intros x. apply (converges 1 x (/ sqrt (2 * PI))); [lra |]. intros n.
  rewrite (sum_with_remainder n x), rest_1. ring.
Qed.

(* Eq. 24. *)
Theorem derivative_is_density : exists T : R -> R, forall x,
  is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (T x) /\ is_derive T x (phi x).
Proof.
  assert (Continuous : forall t, continuous phi t).
  { intros. apply (ex_derive_continuous phi). unfold phi. now auto_derive. }
  exists (RInt phi 0). intros x. split; [apply antiderivative_converges |]. apply (is_derive_RInt phi _ 0), Continuous.
  apply filter_forall. intros. now apply (RInt_correct phi), (ex_RInt_continuous phi).
Qed.

Definition front : R := 2 / sqrt PI.

(* The factor before the integral of erf is positive. *)
Lemma front_pos : 0 < front.
Proof. apply Rdiv_lt_0_compat, sqrt_lt_R0, PI_RGT_0. lra. Qed.

(* With k = 2, [bell] is the integrand of erf. *)
Lemma bell_2 x : bell 2 x = exp (- x ^ 2).
Proof. unfold bell. f_equal. field. Qed.

(* erf is what no terms at all leave out. *)
Lemma erf_eq x : erf x = front * rest 2 0 x.
Proof. unfold erf, rest, front. rewrite (RInt_ext (bell 2) _ 0 x (fun t _ => bell_2 t)). cbn [sum_to]. ring. Qed.

(* The series is erf, less what it leaves out. *)
Lemma series_eq n x : series n x = erf x - front * rest 2 n x.
Proof. rewrite erf_eq. unfold series, rest, front, term. rewrite bell_2. cbn [sum_to]. ring. Qed.

(* Eq. 30. *)
Theorem series_converges : forall x, is_lim_seq (fun n => series n x) (erf x).
Proof. intros x. apply (converges 2 x front); [lra |]. intros n. apply series_eq. Qed.

(** * Step 4. More terms help *)

(* The size of what is left out depends on |x| alone. *)
Lemma scaled_abs n x : Rabs (front * rest 2 n x) = front * rest 2 n (Rabs x).
Proof. pose proof front_pos. rewrite Rabs_mult, rest_abs, Rabs_pos_eq; lra. Qed.

(* That size is the error. *)
Lemma error_eq n x : error n x = front * rest 2 n (Rabs x).
Proof. unfold error. rewrite <- scaled_abs, series_eq, <- Rabs_Ropp. f_equal. ring. Qed.

(* So what holds for the error at x holds at -x too. *)
Theorem error_is_symmetric : forall n x, error n (- x) = error n x /\ erf (- x) = - erf x.
Proof. intros n x. rewrite !error_eq, !erf_eq, Rabs_Ropp, rest_odd. split; ring. Qed.

(* Each further term lowers the error. *)
Theorem more_terms_help : forall n x, x <> 0 -> error (S n) x < error n x.
Proof.
  intros n x Hx. apply Rabs_pos_lt in Hx. rewrite !error_eq. apply Rmult_lt_compat_l; [apply front_pos |].
  enough (0 < bell 2 (Rabs x) * term 2 (Rabs x) (S n)) by (rewrite rest_next; lra).
  rewrite term_eq. pose proof (pos_INR n).
  apply Rmult_lt_0_compat, Rdiv_lt_0_compat; [apply bell_pos | apply Rmult_lt_0_compat, weight_pos |]; lra.
Qed.

(* So do any number of further terms, if x = 0 is allowed a tie. *)
Lemma error_falls n m x : (n <= m)%nat -> error m x <= error n x.
Proof.
  destruct (Req_dec x 0) as [-> | Hx]; [rewrite !error_eq, Rabs_R0, !rest_at_0; lra |].
  induction 1 as [| m]; [lra |]. pose proof (more_terms_help m x Hx). lra.
Qed.

(* With no terms, the error is the whole of erf. *)
Lemma error_of_none x : error 0 x = Rabs (erf x).
Proof. now rewrite error_eq, erf_eq, scaled_abs. Qed.

(* A bound that some terms meet is met by more. *)
Lemma within_more n m a b bound : (n <= m)%nat -> within n a b bound -> within m a b bound.
Proof. intros Hnm W x Hx. apply (Rle_trans _ _ _ (error_falls n m x Hnm)), W, Hx. Qed.

(** * Step 5. The worst x is the end of the range

    The relative error is a mean of [weight] over [0, x]. The weight grows, so
    the mean is below its last value, and taking in more of it raises the mean. *)

(* The mean of a growing weight is below its last value. *)
Lemma mean_below_last n x : 0 < x -> rest 2 (S n) x < weight 2 (S n) x * rest 2 0 x.
Proof.
  intros Hx. set (gap t := weight 2 (S n) x * rest 2 0 t - rest 2 (S n) t).
  enough (H : gap 0 < gap x) by (unfold gap in H; rewrite !rest_at_0 in H; lra).
  apply (increasing gap (fun t => bell 2 t * (weight 2 (S n) x - weight 2 (S n) t))); [easy | |]; intros t Ht.
  - unfold gap. differentiate. unfold weight at 2. simpl. field.
  - apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rgt_minus, weight_grows; lra.
Qed.

(* So the share that is left out has a positive derivative. *)
Lemma share_grows n x y : (1 <= n)%nat -> 0 < x < y -> rest 2 n x / rest 2 0 x < rest 2 n y / rest 2 0 y.
Proof.
  intros Hn H. destruct n; [lia |].
  apply (increasing (fun t => rest 2 (S n) t / rest 2 0 t)
    (fun t => bell 2 t * (weight 2 (S n) t * rest 2 0 t - rest 2 (S n) t) / rest 2 0 t ^ 2)); [easy | |];
    intros t Ht; assert (0 < rest 2 0 t) by (apply rest_pos; lra).
  - differentiate; [lra |]. unfold weight at 2. simpl. field. lra.
  - apply Rdiv_lt_0_compat; [| nra]. apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rgt_minus, mean_below_last. lra.
Qed.

(* That share is the relative error. *)
Theorem error_grows : forall n x y, (1 <= n)%nat -> 0 < x < y -> error n x / erf x < error n y / erf y.
Proof.
  assert (E : forall n x, 0 < x -> error n x / erf x = rest 2 n x / rest 2 0 x).
  { intros n x Hx. rewrite error_eq, erf_eq, Rabs_pos_eq by lra.
    pose proof front_pos. pose proof (rest_pos 2 0 x). field. lra. }
  intros n x y Hn H. rewrite !E by lra. now apply share_grows.
Qed.

(* A bound holds on a range exactly if it holds at the end farther from 0. *)
Lemma within_iff_at_end n a b bound far : (1 <= n)%nat -> a <= b -> far = a \/ far = b ->
  a ^ 2 <= far ^ 2 -> b ^ 2 <= far ^ 2 -> 0 < Rabs far ->
  within n a b bound <-> rest 2 n (Rabs far) <= bound * rest 2 0 (Rabs far).
Proof.
  intros Hn Hab Hend Ha Hb Hfar. pose proof front_pos. unfold within. split.
  - intros W. specialize (W far ltac:(lra)). rewrite error_eq, erf_eq, scaled_abs in W. nra.
  - intros Hbound x Hx. rewrite error_eq, erf_eq, scaled_abs.
    enough (rest 2 n (Rabs x) <= bound * rest 2 0 (Rabs x)) by nra.
    assert (Hnear : Rabs x <= Rabs far) by (apply Rsqr_le_abs_0; unfold Rsqr; destruct (Rle_dec 0 x); nra).
    destruct (Rabs_pos x) as [Hpos | <-]; [| rewrite !rest_at_0; lra]. destruct Hnear as [Hless | ->]; [| easy].
    apply Rle_div_l in Hbound; [| apply rest_pos; lra]. apply Rle_div_l; [apply rest_pos; lra |].
    pose proof (share_grows n _ _ Hn (conj Hpos Hless)). lra.
Qed.

(** * Step 6. Two fractions enclose the error

    From below, [rest] is positive. From above, one more term shrinks it by a
    factor of 2x^2/(2m + 1) or less, as in a geometric series. *)

(* One more term shrinks what is left out by that factor. *)
Lemma rest_shrinks m x : 0 < x -> (2 * INR m + 1) * rest 2 (S m) x < 2 * x ^ 2 * rest 2 m x.
Proof.
  intros Hx. set (gap t := 2 * x ^ 2 * rest 2 m t - (2 * INR m + 1) * rest 2 (S m) t).
  enough (H : gap 0 < gap x) by (unfold gap in H; rewrite !rest_at_0 in H; lra).
  apply (increasing gap (fun t => bell 2 t * weight 2 m t * (2 * x ^ 2 - 2 * t ^ 2))); [easy | |]; intros t Ht.
  - unfold gap. differentiate. rewrite weight_next. pose proof (pos_INR m). field. lra.
  - apply Rmult_lt_0_compat; [apply Rmult_lt_0_compat; [apply bell_pos | apply weight_pos] |]; nra.
Qed.

(** * Step 7. Integers decide *)

(* For 2x^2 = p/d: the sum of the first n of m terms, the sum of all m, and the next term, on a common scale. *)
Fixpoint sums (p d : Z) (n m : nat) : Z * Z * Z :=
  match m with
  | O => (0, 0, 1)
  | S i => let '(kept, all, next) := sums p d n i in
           let scale := d * (2 * Z.of_nat i + 3) in
           (scale * (if (i <? n)%nat then kept + next else kept), scale * (all + next), p * next)
  end%Z.

(* The three integers are those sums and that term, all in one unit. *)
Lemma sums_correct p d n m x : 0 < x -> 0 < IZR d -> IZR p = 2 * x ^ 2 * IZR d ->
  let '(kept, all, next) := sums p d n m in exists unit, 0 < unit /\
    rest 2 0 x - rest 2 (Nat.min n m) x = unit * IZR kept /\
    rest 2 0 x - rest 2 m x = unit * IZR all /\
    bell 2 x * term 2 x (S m) = unit * IZR next.
Proof.
  intros Hx Hd Hp. induction m; cbn [sums].
  - exists (bell 2 x * x). rewrite Nat.min_0_r. pose proof (bell_pos 2 x). unfold term. simpl. repeat split; nra.
  - destruct (sums p d n m) as [[kept all] next], IHm as (unit & Hunit & Hkept & Hall & Hnext). pose proof (pos_INR m).
    exists (unit / (IZR d * (2 * INR m + 3))). rewrite !mult_IZR, !plus_IZR, mult_IZR, <- INR_IZR_INZ. repeat split.
    + apply Rdiv_lt_0_compat; nra.
    + destruct (Nat.ltb_spec m n).
      * rewrite Nat.min_r in * by lia. rewrite rest_next, plus_IZR. field_simplify; lra.
      * rewrite Nat.min_l in * by lia. field_simplify; lra.
    + rewrite rest_next. field_simplify; lra.
    + replace (term 2 x (S (S m))) with (term 2 x (S m) * (2 * x ^ 2) / (2 * INR m + 3))
        by (rewrite !term_eq, weight_next, S_INR; field; lra).
      unfold Rdiv. rewrite <- !Rmult_assoc, Hnext, Hp. field. lra.
Qed.

(* Whether n terms err by at most u/v at 2x^2 = p/d; [None] if m terms cannot tell. *)
Definition decide_at (m n : nat) (p d u v : Z) : option bool :=
  (let '(kept, all, next) := sums p d n m in
   let odd := d * (2 * Z.of_nat m + 1) in
   if v * kept <? (v - u) * all then Some false
   else if (p <? odd) && ((v - u) * ((odd - p) * all + odd * next) <=? v * ((odd - p) * kept)) then Some true
   else None)%Z.

(* Whatever [decide_at] answers is true. *)
Lemma decide_at_sound m n p d u v x answer :
  (n <= m)%nat -> 0 < x -> 0 < IZR d -> IZR p = 2 * x ^ 2 * IZR d -> IZR u <= IZR v ->
  decide_at m n p d u v = Some answer -> IZR v * rest 2 n x <= IZR u * rest 2 0 x <-> answer = true.
Proof.
  intros Hm Hx Hd Hp Huv. unfold decide_at. pose proof (sums_correct p d n m x Hx Hd Hp) as Sums.
  destruct (sums p d n m) as [[kept all] next], Sums as (unit & Hunit & Hkept & Hall & Hnext).
  rewrite Nat.min_l in Hkept by easy. set (odd := (d * (2 * Z.of_nat m + 1))%Z).
  replace (rest 2 n x) with (rest 2 0 x - unit * IZR kept) by lra.
  destruct (Z.ltb_spec (v * kept) ((v - u) * all)) as [Test | _].
  - intros [= <-]. apply IZR_lt in Test. rewrite !mult_IZR, minus_IZR in Test.
    assert (Below : unit * IZR all < rest 2 0 x) by (pose proof (rest_pos 2 m x); lra).
    split; [nra | easy].
  - destruct (_ && _) eqn:Tests; [intros [= <-] | easy]. split; [easy | intros _].
    apply andb_prop in Tests as [Room%Z.ltb_lt%IZR_lt Test%Z.leb_le%IZR_le].
    rewrite !mult_IZR, plus_IZR, !mult_IZR, !minus_IZR in Test.
    assert (Above : (IZR odd - IZR p) * rest 2 0 x <= unit * ((IZR odd - IZR p) * IZR all + IZR odd * IZR next)).
    { pose proof (Rmult_lt_compat_l _ _ _ Hd (rest_shrinks m x Hx)) as Shrinks. rewrite rest_next, Hnext in Shrinks.
      replace (rest 2 0 x) with (unit * IZR all + rest 2 m x) by lra.
      unfold odd. rewrite Hp, mult_IZR, plus_IZR, mult_IZR, <- INR_IZR_INZ. lra. }
    apply (Rmult_le_compat_l (IZR v - IZR u)) in Above; [| lra]. apply (Rmult_le_compat_l unit) in Test; [| lra].
    apply (Rmult_le_reg_l (IZR odd - IZR p)); lra.
Qed.

(* Decides [within n a b bound] from m terms. A poor choice of m gives [None], and never a wrong answer. *)
Definition decide (m n : nat) (a b bound : Q) : option bool :=
  let far := if Qle_bool (a * a) (b * b) then b else a in
  let q := Qred (2 * (far * far)) in
  if (1 <=? n)%nat && (n <=? m)%nat && Qle_bool a b && (0 <? Qnum q)%Z && (Qnum bound <=? QDen bound)%Z
  then decide_at m n (Qnum q) (QDen q) (Qnum bound) (QDen bound)
  else None.

(* A fraction's numerator is its value times its positive denominator. *)
Lemma fraction (q : Q) : 0 < IZR (QDen q) /\ IZR (Qnum q) = Q2R q * IZR (QDen q).
Proof. assert (0 < IZR (QDen q)) by now apply IZR_lt. split; [easy | unfold Q2R; field; lra]. Qed.

(* Whatever [decide] answers is true. *)
Lemma decide_sound m n a b bound answer :
  decide m n a b bound = Some answer -> within n (Q2R a) (Q2R b) (Q2R bound) <-> answer = true.
Proof.
  unfold decide. set (far := if Qle_bool (a * a) (b * b) then b else a). set (q := Qred (2 * (far * far))).
  destruct (_ && _) eqn:Tests; [intros Answer | easy].
  rewrite !andb_true_iff, !Nat.leb_le, Qle_bool_iff, Z.ltb_lt, Z.leb_le in Tests.
  destruct Tests as [[[[Hn Hm] Hab%Qle_Rle] Hp%IZR_lt] Hbound%IZR_le].
  destruct (fraction q) as [Hd Eq], (fraction bound) as [Hv Eu].
  replace (Q2R q) with (2 * Rabs (Q2R far) ^ 2) in Eq
    by (unfold q; rewrite pow2_abs, (Qeq_eqR _ _ (Qred_correct _)), !Q2R_mult; unfold Q2R at 2; simpl; field).
  assert (Hfar : 0 < Rabs (Q2R far)) by (destruct (Rabs_pos (Q2R far)) as [| E]; [easy | rewrite <- E in Eq; lra]).
  assert (Ends : (Q2R far = Q2R a \/ Q2R far = Q2R b) /\ Q2R a ^ 2 <= Q2R far ^ 2 /\ Q2R b ^ 2 <= Q2R far ^ 2).
  { unfold far. destruct (Qle_bool (a * a) (b * b)) eqn:Order.
    - apply Qle_bool_iff, Qle_Rle in Order. rewrite !Q2R_mult in Order. lra.
    - rewrite <- not_true_iff_false, Qle_bool_iff in Order. apply Qnot_le_lt, Qlt_Rlt in Order.
      rewrite !Q2R_mult in Order. lra. }
  rewrite (within_iff_at_end n _ _ _ (Q2R far)) by easy.
  rewrite <- (decide_at_sound _ _ _ _ _ _ _ _ Hm Hfar Hd Eq Hbound Answer), Eu. split; nra.
Qed.

(* The answer true proves a bound. *)
Lemma holds_by m n a b bound : decide m n a b bound = Some true -> within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now apply Answer. Qed.

(* The answer false refutes it. *)
Lemma fails_by m n a b bound : decide m n a b bound = Some false -> ~ within n (Q2R a) (Q2R b) (Q2R bound).
Proof. intros Answer%decide_sound. now rewrite Answer. Qed.

(* The fewest terms are found by two answers, from m terms for n and from l terms for n - 1. *)
Lemma fewest_by l m n a b bound :
  decide m n a b bound = Some true -> ((n =? 1)%nat = true \/ decide l (n - 1) a b bound = Some false) ->
  forall k, (1 <= k)%nat -> within k (Q2R a) (Q2R b) (Q2R bound) <-> (n <= k)%nat.
Proof.
  intros Holds%holds_by Fails k Hk. split; [intros W | intros Hn; now apply (within_more n)].
  destruct Fails as [->%Nat.eqb_eq | Fails%fails_by]; [easy |].
  apply Nat.nlt_ge. intros Hn. apply Fails, (within_more k), W. lia.
Qed.

(** * The paper's case *)

(* 14 terms are within 0.33% on [-2.5, 2.5]. *)
Theorem paper_claim : within 14 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (holds_by 18 14 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

(* 13 terms are not. *)
Theorem thirteen_terms_fail : ~ within 13 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (fails_by 18 13 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

(* So 14 terms or more are enough, and fewer are not. *)
Theorem fourteen_or_more : forall n, within n (-5 / 2) (5 / 2) (33 / 10000) <-> (14 <= n)%nat.
Proof.
  intros n. split; [intros W | intros Hn; apply (within_more 14), paper_claim; easy].
  apply Nat.nlt_ge. intros Hn. apply thirteen_terms_fail, (within_more n), W. lia.
Qed.

(* The largest error of 14 terms lies between 0.32764% and 0.32765%. *)
Theorem largest_error :
  within 14 (-5 / 2) (5 / 2) (32765 / 10000000) /\ ~ within 14 (-5 / 2) (5 / 2) (32764 / 10000000).
Proof.
  split.
  - apply (holds_by 30 14 (-5 # 2) (5 # 2) (32765 # 10000000)). vm_compute. reflexivity.
  - apply (fails_by 30 14 (-5 # 2) (5 # 2) (32764 # 10000000)). vm_compute. reflexivity.
Qed.

(** * Step 8. erf tends to 1

    The square of the integral of exp(-t^2) from 0 to x, plus [shortfall x], is constant. *)

Definition arc (x t : R) : R := exp (- x ^ 2 * (1 + t ^ 2)) / (1 + t ^ 2).
Definition shortfall (x : R) : R := RInt (arc x) 0 1.

(* [arc] is smooth in t, so it can be integrated. *)
Lemma arc_integrable x : ex_RInt (arc x) 0 1.
Proof.
  apply (ex_RInt_continuous (arc x)). intros t _. apply (ex_derive_continuous (arc x)).
  unfold arc. auto_derive. nra.
Qed.

(* Differentiating [arc] in x removes its denominator. *)
Lemma arc_derivative x t : is_derive (fun x => arc x t) x (-2 * bell 2 x * (x * bell 2 (x * t))).
Proof.
  replace (-2 * bell 2 x * (x * bell 2 (x * t))) with (-2 * x * (bell 2 x * bell 2 (x * t))) by ring.
  rewrite !bell_2, <- exp_plus. replace (- x ^ 2 + - (x * t) ^ 2) with (- x ^ 2 * (1 + t ^ 2)) by ring.
  unfold arc. auto_derive; [easy |]. simpl. field. nra.
Qed.

(* That derivative is continuous in x and t together, which allows differentiation under the integral. *)
Lemma arc_derivative_continuous x t : continuity_2d_pt (fun u v => Derive (fun z => arc z v) u) x t.
Proof.
  apply (continuity_2d_pt_ext (fun u v => -2 * bell 2 u * (u * bell 2 (u * v)))).
  { intros. symmetry. apply is_derive_unique, arc_derivative. }
  assert (Bell : forall f, continuity_2d_pt f x t -> continuity_2d_pt (fun u v => bell 2 (f u v)) x t).
  { intros f. apply continuity_1d_2d_pt_comp, continuity_pt_filterlim, bell_continuous. }
  pose proof (continuity_2d_pt_id1 x t). pose proof (continuity_2d_pt_id2 x t).
  apply continuity_2d_pt_mult; apply continuity_2d_pt_mult; [apply continuity_2d_pt_const | | easy |]; apply Bell.
  - easy.
  - now apply continuity_2d_pt_mult.
Qed.

(* The substitution s = xt turns the derivative of [shortfall] into the integral that defines erf. *)
Lemma shortfall_derivative x : is_derive shortfall x (-2 * bell 2 x * rest 2 0 x).
Proof.
  replace (-2 * bell 2 x * rest 2 0 x) with (RInt (fun t => Derive (fun u => arc u t) x) 0 1).
  - apply (is_derive_RInt_param arc).
    + apply filter_forall. intros. eexists. apply arc_derivative.
    + intros. apply arc_derivative_continuous.
    + apply filter_forall, arc_integrable.
  - apply is_RInt_unique, (is_RInt_ext (fun t => -2 * bell 2 x * (x * bell 2 (x * t)))).
    { intros. symmetry. apply is_derive_unique, arc_derivative. }
    set (F t := -2 * bell 2 x * rest 2 0 (x * t)).
    replace (-2 * bell 2 x * rest 2 0 x) with (F 1 - F 0) by (unfold F; rewrite Rmult_1_r, Rmult_0_r, rest_at_0; ring).
    apply (is_RInt_derive F); intros t _.
    + unfold F. differentiate. unfold weight. simpl. field.
    + apply (ex_derive_continuous (V := R_NormedModule)). unfold bell. now auto_derive.
Qed.

(* At x = 0 the integral is that of the arc tangent's derivative. *)
Lemma shortfall_at_0 : shortfall 0 = PI / 4.
Proof.
  replace (PI / 4) with (atan 1 - atan 0) by (rewrite atan_1, atan_0; ring).
  apply is_RInt_unique, (is_RInt_derive atan); intros t _.
  - unfold arc. replace (- 0 ^ 2 * (1 + t ^ 2)) with 0 by ring. rewrite exp_0. auto_derive; [easy |]. field. nra.
  - apply (ex_derive_continuous (arc 0)). unfold arc. auto_derive. nra.
Qed.

(* The integrand is positive, and at most exp(-x^2) <= 1/(1 + x^2). *)
Lemma shortfall_small x : 0 <= shortfall x <= / (1 + x ^ 2).
Proof.
  split.
  - apply RInt_ge_0; [lra | apply arc_integrable |]. intros t _. apply Rlt_le, Rdiv_lt_0_compat; [apply exp_pos | nra].
  - replace (/ (1 + x ^ 2)) with (RInt (fun _ => / (1 + x ^ 2)) 0 1)
      by (rewrite RInt_const, Rminus_0_r; apply Rmult_1_l).
    apply RInt_le; [lra | apply arc_integrable | apply ex_RInt_const |]. intros t _. unfold arc, Rdiv.
    pose proof (pow2_ge_0 x). pose proof (pow2_ge_0 t). pose proof (exp_ineq1_le (x ^ 2 * (1 + t ^ 2))).
    assert (1 + x ^ 2 <= exp (x ^ 2 * (1 + t ^ 2))) by nra.
    rewrite Ropp_mult_distr_l_reverse, exp_Ropp, <- Rinv_mult. apply Rinv_le_contravar; nra.
Qed.

(* The sum named at the top has the derivative 0, and is pi/4 at 0. *)
Lemma erf_squared x : 0 < x -> erf x ^ 2 = 1 - 4 / PI * shortfall x.
Proof.
  intros Hx. destruct (mean_value (fun t => rest 2 0 t ^ 2 + shortfall t) (fun _ => 0) 0 x Hx) as [_ [_ E]].
  { intros t _. replace 0 with (2 * bell 2 t * rest 2 0 t + -2 * bell 2 t * rest 2 0 t) by ring.
    apply (is_derive_plus (fun t => rest 2 0 t ^ 2)), shortfall_derivative.
    differentiate. unfold weight. simpl. field. }
  rewrite rest_at_0, shortfall_at_0 in E. replace (shortfall x) with (PI / 4 - rest 2 0 x ^ 2) by lra.
  pose proof (sqrt_lt_R0 PI PI_RGT_0). rewrite erf_eq, <- (sqrt_sqrt PI) by apply Rlt_le, PI_RGT_0.
  unfold front. field. lra.
Qed.

(* erf is positive to the right of 0. *)
Lemma erf_pos x : 0 < x -> 0 < erf x.
Proof. intros. rewrite erf_eq. apply Rmult_lt_0_compat, rest_pos; [apply front_pos | lra | easy]. Qed.

(* The derivative of erf is its integrand. *)
Lemma erf_derivative x : is_derive erf x (front * bell 2 x).
Proof. apply (is_derive_ext _ _ _ _ (fun t => eq_sym (erf_eq t))). differentiate. unfold weight. simpl. field. Qed.

(* That derivative is positive. *)
Lemma erf_grows x y : x < y -> erf x < erf y.
Proof.
  intros H. apply (increasing _ _ _ _ H (fun t _ => erf_derivative t)).
  intros. apply Rmult_lt_0_compat, bell_pos. apply front_pos.
Qed.

(* erf stays at or below 1, and comes as close to it as one likes. *)
Lemma erf_near_1 gap : 0 < gap -> exists far, forall x, far < x -> 1 - gap < erf x <= 1.
Proof.
  intros Hgap. exists (1 + 2 / gap). intros x Hx.
  assert (Hfar : 0 < 2 / gap) by (apply Rdiv_lt_0_compat; lra).
  assert (Hpi : 0 < 4 / PI < 2) by (pose proof PI2_1; split; [apply Rdiv_lt_0_compat | apply Rlt_div_l]; lra).
  assert (/ (1 + x ^ 2) < gap / 2).
  { replace (gap / 2) with (/ (2 / gap)) by (field; lra). apply Rinv_lt_contravar; [apply Rmult_lt_0_compat |]; nra. }
  pose proof (erf_squared x ltac:(lra)). pose proof (erf_pos x ltac:(lra)). pose proof (shortfall_small x).
  assert (1 - gap < erf x ^ 2 <= 1) by nra. assert (erf x <= 1) by nra. nra.
Qed.

(* Since erf grows, it never reaches 1. *)
Lemma erf_below_1 x : erf x < 1.
Proof.
  destruct (erf_near_1 1 Rlt_0_1) as [far Near]. pose proof (Rmax_l x far). pose proof (Rmax_r x far).
  apply (Rlt_le_trans _ (erf (Rmax x far + 1))); [apply erf_grows | apply Near]; lra.
Qed.

(** * Step 9. The normal distribution function *)

(* erf is odd. *)
Lemma erf_odd x : erf (- x) = - erf x.
Proof. apply (error_is_symmetric 0). Qed.

(* Replacing x by sqrt 2 * x turns the integrand of erf into the density. *)
Lemma phi_scaled x : phi (sqrt 2 * x) = front * bell 2 x / (2 * sqrt 2).
Proof.
  pose proof Rlt_sqrt2_0. pose proof (sqrt_lt_R0 PI PI_RGT_0). pose proof PI_RGT_0.
  unfold phi, front, bell. rewrite Rpow_mult_distr, pow2_sqrt, sqrt_mult, Ropp_mult_distr_l by lra. field. lra.
Qed.

(* So erf gives an antiderivative of every normal density. *)
Lemma density_integral mu sigma a x : 0 < sigma ->
  RInt (density mu sigma) a x = erf ((x - mu) / sigma / sqrt 2) / 2 - erf ((a - mu) / sigma / sqrt 2) / 2 :> R.
Proof.
  intros Hsigma. pose proof Rlt_sqrt2_0.
  apply is_RInt_unique, (is_RInt_derive (fun t => erf ((t - mu) / sigma / sqrt 2) / 2)); intros t _.
  - replace (density mu sigma t) with (phi (sqrt 2 * ((t - mu) / sigma / sqrt 2)) / sigma).
    + auto_derive; [eexists; apply erf_derivative |].
      rewrite (is_derive_unique _ _ _ (erf_derivative _)), phi_scaled. unfold Rminus, Rdiv. field. lra.
    + replace (sqrt 2 * ((t - mu) / sigma / sqrt 2)) with ((t - mu) / sigma) by (field; lra).
      unfold phi, density. rewrite Rinv_mult. unfold Rdiv. ring.
  - apply (ex_derive_continuous (density mu sigma)). unfold density. now auto_derive.
Qed.

(* As the lower limit falls, its erf tends to -1. *)
Lemma cdf_by_erf mu sigma x : 0 < sigma -> is_cdf mu sigma x ((erf ((x - mu) / sigma / sqrt 2) + 1) / 2).
Proof.
  intros Hsigma. apply is_lim_spec. intros [gap Hgap]. destruct (erf_near_1 gap Hgap) as [far Near].
  exists (mu - far * sqrt 2 * sigma). intros a Ha. rewrite density_integral by easy.
  assert (Far : far < - ((a - mu) / sigma / sqrt 2)).
  { unfold Rdiv. rewrite !Ropp_mult_distr_l. apply -> Rlt_div_r; [apply -> Rlt_div_r; lra | apply Rlt_sqrt2_0]. }
  apply Near in Far. rewrite erf_odd in Far. apply Rabs_def1; simpl; lra.
Qed.

(* Eq. 29. *)
Theorem erf_from_cdf : forall x, is_cdf 0 1 (sqrt 2 * x) ((erf x + 1) / 2).
Proof.
  intros x. replace x with ((sqrt 2 * x - 0) / 1 / sqrt 2) at 2 by (field; apply sqrt2_neq_0).
  apply cdf_by_erf, Rlt_0_1.
Qed.

(* Eq. 29 holds term by term too. *)
Lemma cdf_series_eq n x : cdf_series n (sqrt 2 * x) = (series n x + 1) / 2.
Proof.
  assert (Sum : sum_to n (fun i => (sqrt 2 * x) ^ (2 * i - 1) / odd_factorial i) = sqrt 2 * sum_to n (term 2 x)).
  { induction n; cbn [sum_to]; [ring |]. rewrite IHn, term_eq. replace (2 * S n - 1)%nat with (S (2 * n)) by lia.
    rewrite <- tech_pow_Rmult, pow_mult, Rpow_mult_distr, pow2_sqrt by lra. unfold weight. cbn [odd_factorial].
    pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra. }
  unfold cdf_series. rewrite Sum, phi_scaled, series_eq, erf_eq. unfold rest. cbn [sum_to]. field. apply sqrt2_neq_0.
Qed.

(* Eq. 27; eq. 25 is the case mu = 0, sigma = 1. *)
Theorem cdf_converges : forall mu sigma x, 0 < sigma ->
  exists p : R, is_cdf mu sigma x p /\ is_lim_seq (fun n => cdf_series n ((x - mu) / sigma)) p.
Proof.
  intros mu sigma x Hsigma. eexists. split; [now apply cdf_by_erf |]. set (y := (x - mu) / sigma / sqrt 2).
  replace ((x - mu) / sigma) with (sqrt 2 * y) by (unfold y; pose proof Rlt_sqrt2_0; field; lra).
  apply (converges 2 y (front / 2)); [lra |]. intros n. rewrite cdf_series_eq, series_eq. field.
Qed.

(** * Step 10. The tail

    What erf lacks of 1 and what 14 terms lack of erf have the same exponential factor, so it cancels. *)

Definition tail_ratio (x : R) : R := (x ^ 2 + 1) / (2 * x ^ 3 + 3 * x).

(* erf plus this bound falls as x grows, and stays above erf, which tends to 1. *)
Lemma tail_bound x : 0 < x -> 1 - erf x <= front * bell 2 x * tail_ratio x.
Proof.
  intros Hx. set (bound t := front * bell 2 t * tail_ratio t). fold (bound x).
  assert (Positive : forall t, 0 < t -> 0 < front * bell 2 t /\ 0 < 2 * t ^ 3 + 3 * t).
  { intros t Ht. pose proof front_pos. pose proof (bell_pos 2 t). pose proof (pow_lt t 3 Ht). split; nra. }
  apply Rnot_lt_le. intros Gap. destruct (erf_near_1 (1 - erf x - bound x)) as [far Near]; [lra |].
  pose proof (Rmax_l x far). pose proof (Rmax_r x far). set (y := Rmax x far + 1).
  assert (Hy : x < y /\ far < y) by (unfold y; lra). specialize (Near y (proj2 Hy)).
  assert (0 < bound y) by (destruct (Positive y); [lra |]; apply Rmult_lt_0_compat, Rdiv_lt_0_compat; nra).
  enough (- erf x - bound x < - erf y - bound y) by lra.
  apply (increasing (fun t => - erf t - bound t) (fun t => 3 * (front * bell 2 t) / (2 * t ^ 3 + 3 * t) ^ 2));
    [easy | |]; intros t Ht; destruct (Positive t ltac:(lra)) as [Hbell Hcubic].
  - unfold bound, tail_ratio, bell. auto_derive; [repeat split; [eexists; apply erf_derivative | lra] |].
    rewrite (is_derive_unique _ _ _ (erf_derivative _)). unfold bell, Rdiv. simpl. field. lra.
  - apply Rdiv_lt_0_compat, pow_lt; lra.
Qed.

(* At 2.5, terms 15 to 20 alone come to more than 8 times that bound. *)
Lemma error_dwarfs_tail : 8 * (1 - erf (5 / 2)) < error 14 (5 / 2).
Proof.
  assert (Terms : 8 * tail_ratio (5 / 2) < sum_to 20 (term 2 (5 / 2)) - sum_to 14 (term 2 (5 / 2))).
  { unfold tail_ratio, term. cbn [sum_to odd_factorial]. rewrite !INR_IZR_INZ. simpl. lra. }
  pose proof (tail_bound (5 / 2) ltac:(lra)). pose proof front_pos as Hfront.
  pose proof (Rmult_lt_0_compat _ _ Hfront (rest_pos 2 20 (5 / 2) ltac:(lra) ltac:(lra))).
  apply (Rmult_lt_compat_l _ _ _ (Rmult_lt_0_compat _ _ Hfront (bell_pos 2 (5 / 2)))) in Terms.
  rewrite error_eq, Rabs_pos_eq by lra. unfold rest in *. lra.
Qed.

(* The bound does not carry over to the left tail: there 14 terms err by more than 800%. *)
Theorem left_tail_fails : forall p, is_cdf 0 1 (- (5 / 2) * sqrt 2) p ->
  0 < p /\ 8 * p < Rabs (cdf_series 14 (- (5 / 2) * sqrt 2) - p).
Proof.
  intros p. rewrite (Rmult_comm _ (sqrt 2)). intros Hp%is_lim_unique.
  rewrite (is_lim_unique _ _ _ (erf_from_cdf _)) in Hp. injection Hp as <-.
  pose proof (erf_below_1 (5 / 2)). pose proof error_dwarfs_tail as Dwarfs.
  rewrite error_eq, Rabs_pos_eq in Dwarfs by lra.
  rewrite cdf_series_eq, series_eq, erf_odd, rest_odd, Rabs_pos_eq; lra.
Qed.

(* 20 terms alone do not do, but 1 may stand for erf beyond 2.5. *)
Theorem twenty_terms_need_the_switch :
  ~ within 20 (-4) 4 (33 / 10000) /\ forall x, 5 / 2 <= x -> Rabs (1 - erf x) <= 33 / 10000 * erf x.
Proof.
  split.
  - rewrite <- (Rdiv_1 (-4)), <- (Rdiv_1 4).
    apply (fails_by 24 20 (-4 # 1) (4 # 1) (33 # 10000)). vm_compute. reflexivity.
  - intros x Hx. pose proof (erf_below_1 x). pose proof (erf_pos (5 / 2) ltac:(lra)). pose proof error_dwarfs_tail.
    assert (erf (5 / 2) <= erf x) by (destruct Hx as [Hx | <-]; [now apply Rlt_le, erf_grows | lra]).
    pose proof (paper_claim (5 / 2) ltac:(lra)) as Claim. rewrite Rabs_pos_eq in *; lra.
Qed.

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

(* This run: the fewest terms that stay within 0.33% on [-5.5, -4.5]. *)
Theorem fewest_terms : forall n, (1 <= n)%nat -> within n (-5.5) (-4.5) 0.0033 <-> (47 <= n)%nat.
Proof. apply (fewest_by 51 47); [| right]; vm_compute; reflexivity. Qed.
