/** The demo has no login: everyone who visits is this user. */
export const CURRENT_USER_ID = 'u1';
