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
