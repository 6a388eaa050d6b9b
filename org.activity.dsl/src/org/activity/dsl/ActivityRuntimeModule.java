package org.activity.dsl;

import org.activity.dsl.scoping.ActivityScopeProvider;
import org.activity.dsl.source.ActivityResource;
import org.activity.dsl.syntax.ValueConverters;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;

/** Where the language departs from Xtext's defaults. */
public class ActivityRuntimeModule extends AbstractActivityRuntimeModule {
  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return ValueConverters.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return ActivityScopeProvider.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return ActivityResource.class;
  }
}
