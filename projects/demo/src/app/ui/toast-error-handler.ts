import { HttpErrorResponse } from '@angular/common/http';
import { ErrorHandler, inject, Injectable } from '@angular/core';
import { NetworkError } from 'ngx-refstore/endpoint';
import { Toast } from './toast';

/** A write that fails with nobody to show it comes here, as when the user has left the form before the answer. */
@Injectable()
export class ToastErrorHandler extends ErrorHandler {
  private readonly toast = inject(Toast);

  override handleError(error: unknown): void {
    if (error instanceof NetworkError || error instanceof HttpErrorResponse) this.toast.showFailure(error);
    else super.handleError(error);
  }
}
