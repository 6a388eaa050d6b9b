package org.activity.dsl;

import com.google.inject.Injector;

/** Sets the language up once for the whole process. */
public class ActivityStandaloneSetup extends ActivityStandaloneSetupGenerated {
  private static final class Holder {
    static final Injector INJECTOR =
        new ActivityStandaloneSetup().createInjectorAndDoEMFRegistration();
  }

  /** One of the language's services. */
  public static <T> T get(Class<T> service) {
    return Holder.INJECTOR.getInstance(service);
  }
}
